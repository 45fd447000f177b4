import type { Agent, AgentSettings, SecretName, Secrets } from '@/lib/api/agents';
import { agentSettingsSchema, DEMO_AGENT_ID, secretsSchema } from '@/lib/api/agents';
import { hasCode, MibdeckError } from '@/lib/errors';
import type { Target } from '@/server/snmp/target';
import { parseAddress } from '@/server/snmp/transport/address';

const SECRET_NAMES = secretsSchema.keyof().options;

/** RFC 3411 §5 bounds user and context names in octets, where the schema counts characters. */
const NAME_BYTES = 32;

export type KnownSecrets = Partial<Record<SecretName, string>>;

export interface Access {
  settings: AgentSettings;
  secrets: KnownSecrets;
}

/** An agent with its secrets in the clear. It never leaves this folder; an `Agent` does. */
export interface Profile extends Access {
  id: string;
  builtIn: boolean;
  createdAt: string;
  updatedAt: string;
}

export function demoProfile({
  address,
  community,
}: {
  address: string;
  community: string;
}): Profile {
  const now = new Date().toISOString();
  return {
    id: DEMO_AGENT_ID,
    builtIn: true,
    settings: agentSettingsSchema.parse({ name: 'Demo', address, version: '2c' }),
    secrets: { readCommunity: community },
    createdAt: now,
    updatedAt: now,
  };
}

export function toAgent({ settings, secrets, ...identity }: Profile): Agent {
  const storedSecrets = SECRET_NAMES.filter((name) => secrets[name] !== undefined);
  return { ...identity, ...settings, storedSecrets };
}

/** A secret that is left out is kept, and `null` clears it. */
export function mergeSecrets(stored: KnownSecrets, given: Secrets): KnownSecrets {
  const merged: KnownSecrets = {};
  for (const name of SECRET_NAMES) {
    const secret = given[name] === undefined ? stored[name] : given[name];
    if (secret) merged[name] = secret;
  }
  return merged;
}

/** Refuses settings that could not reach a device, naming each field at fault. */
export function checkAccess({ settings, secrets }: Access): void {
  const fields: Record<string, string> = {};
  const need = (name: SecretName, message: string): void => {
    if (!secrets[name]) fields[`secrets.${name}`] = message;
  };

  try {
    parseAddress(settings.address);
  } catch (error) {
    if (!hasCode(error, 'bad-address')) throw error;
    fields.address = error.message;
  }
  if (settings.version === '3') {
    const level = settings.securityLevel;
    if (settings.securityName === '') fields.securityName = 'Enter the SNMPv3 user name.';
    for (const field of ['securityName', 'contextName'] as const) {
      if (Buffer.byteLength(settings[field]) > NAME_BYTES) {
        fields[field] = `SNMP allows at most ${NAME_BYTES} bytes here.`;
      }
    }
    if (level !== 'noAuthNoPriv') need('authPassphrase', 'Enter the authentication pass phrase.');
    if (level === 'authPriv') need('privPassphrase', 'Enter the privacy pass phrase.');
  } else {
    need('readCommunity', 'Enter the read community.');
  }
  if (Object.keys(fields).length > 0) throw new MibdeckError('invalid-input', { fields });
}

export function toTarget({ settings, secrets }: Access): Target {
  const { name, address, version, timeoutMs, retries, ...usm } = settings;
  const { readCommunity = '', writeCommunity, ...passphrases } = secrets;
  const credentials =
    version === '3'
      ? { version, ...usm, ...passphrases }
      : { version, community: readCommunity, writeCommunity };
  return { endpoint: parseAddress(address), credentials, timeoutMs, retries };
}
