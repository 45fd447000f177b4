import {
  agentSettingsSchema,
  type Agent,
  type AgentInput,
  type AgentSettings,
  type SecretName,
} from '@/lib/api/agents';

/** A secret is the text typed, '' to keep what is stored, or null to remove that. */
export type AgentFormValues = AgentSettings & { secrets: Record<SecretName, string | null> };

export function initialValues(agent?: Agent): AgentFormValues {
  const defaults = agentSettingsSchema.omit({ name: true, address: true }).parse({});
  return {
    ...(agent ? agentSettingsSchema.parse(agent) : { ...defaults, name: '', address: '' }),
    secrets: { readCommunity: '', writeCommunity: '', authPassphrase: '', privPassphrase: '' },
  };
}

export function secretsInUse({
  version,
  securityLevel,
}: Pick<AgentSettings, 'version' | 'securityLevel'>): SecretName[] {
  if (version !== '3') return ['readCommunity', 'writeCommunity'];
  if (securityLevel === 'authPriv') return ['authPassphrase', 'privPassphrase'];
  return securityLevel === 'authNoPriv' ? ['authPassphrase'] : [];
}

/** Leaves out the secrets that are kept, and those typed into a field that is now hidden. */
export function withChangedSecrets(values: AgentFormValues): AgentInput {
  const changed = secretsInUse(values).filter((name) => values.secrets[name] !== '');
  return {
    ...values,
    secrets: Object.fromEntries(changed.map((name) => [name, values.secrets[name]])),
  };
}
