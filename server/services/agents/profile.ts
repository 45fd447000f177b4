import type { Agent, AgentSettings, SecretName, Secrets } from '@/lib/api/agents';
import { agentSettingsSchema, DEMO_AGENT_ID, secretsSchema } from '@/lib/api/agents';

const SECRET_NAMES = secretsSchema.keyof().options;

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
