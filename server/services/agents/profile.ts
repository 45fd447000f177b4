import {
  type AgentDetails,
  type AgentSettings,
  agentSettingsSchema,
  DEMO_AGENT_ID,
  type SecretName,
  type Secrets,
  secretsSchema,
} from '@/lib/api/agents';

export const SETTING_NAMES = agentSettingsSchema.keyof().options;
export const SECRET_NAMES = secretsSchema.keyof().options;

export const DEMO_NAME = 'Demo';

export type KnownSecrets = Partial<Record<SecretName, string>>;

export interface Access {
  settings: AgentSettings;
  secrets: KnownSecrets;
}

/** An agent with its secrets in the clear. It never leaves this folder; an `Agent` does. */
export interface Profile extends Access {
  id: string;
  ownerId: string | null;
  details: AgentDetails;
  /** Its credential set's owner, or an admin, chose where it connects. */
  setVouched: boolean;
  revision: number;
  createdAt: string;
  updatedAt: string;
}

export function blankDetails(): AgentDetails {
  return {
    sharing: 'everyone',
    teamId: null,
    tags: [],
    notes: '',
    credentialSetId: null,
    writePolicy: 'writable',
    writableSubtrees: [],
  };
}

export function demoProfile(demo: {
  address: string;
  community: string;
  writeCommunity?: string;
}): Profile {
  const { address, community, writeCommunity } = demo;
  const now = new Date().toISOString();
  return {
    id: DEMO_AGENT_ID,
    ownerId: null,
    settings: agentSettingsSchema.parse({ name: DEMO_NAME, address, version: '2c' }),
    secrets: { readCommunity: community, writeCommunity },
    details: blankDetails(),
    setVouched: false,
    revision: 1,
    createdAt: now,
    updatedAt: now,
  };
}

export function secretNames(secrets: KnownSecrets): SecretName[] {
  return SECRET_NAMES.filter((name) => secrets[name] !== undefined);
}

/** For the audit. One that is typed again counts, or the list would confirm a guess. */
export function touchedSecrets(
  before: KnownSecrets,
  after: KnownSecrets,
  given: Secrets,
): string[] {
  return SECRET_NAMES.filter((name) => given[name] || before[name] !== after[name]);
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
