import { agentSettingsSchema, type AgentSettings } from '@/lib/api/agents';
import type { Login } from '@/lib/api/credentials';
import { fieldsInUse } from '@/lib/profile';
import type { Credentials } from '@/server/snmp/target';
import type { KnownSecrets } from '../../agents/profile';
import { toTarget } from '../../agents/target';

/** A community or a user that the receiver accepts. Those that are alike have one key. */
export type SenderCredential = { key: string } & (
  { community: string } | { usm: Extract<Credentials, { securityName: string }> }
);

/** A login as a profile, so that it is checked and read as one. Any address will do. */
export function asSettings(login: Login): AgentSettings {
  return agentSettingsSchema.parse({ ...login, name: 'sender', address: 'localhost' });
}

/** Nothing for TLS, DTLS and SSH, which the receiver does not speak. */
export function credentialsOf(settings: AgentSettings, secrets: KnownSecrets): SenderCredential[] {
  const used = fieldsInUse(settings);
  if (used.secrets.includes('readCommunity')) {
    return [secrets.readCommunity, secrets.writeCommunity].flatMap((community) =>
      community ? [{ key: `community ${community}`, community }] : [],
    );
  }
  if (!used.settings.includes('securityName')) return [];
  // A copy of someone else's profile has no secrets yet.
  if (used.secrets.some((name) => !secrets[name])) return [];
  // An inform is addressed to our engine and a trap names its own, so neither is the profile's.
  const unbound = { engineId: '', engineBoots: null, contextName: '', contextEngineId: '' };
  const { credentials: usm } = toTarget({ settings: { ...settings, ...unbound }, secrets });
  return 'securityName' in usm ? [{ key: JSON.stringify(usm), usm }] : [];
}
