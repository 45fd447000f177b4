import { useFormContext, useWatch } from 'react-hook-form';
import {
  agentSettingsSchema,
  secretsSchema,
  type Agent,
  type AgentInput,
  type AgentSettings,
  type SecretName,
  type SettingName,
} from '@/lib/api/agents';
import { fieldsInUse, isRedirected } from '@/lib/profile';
import { useRoleReason } from '../../account/queries';
import { splitList } from '../split-list';

type SecretValues = Record<SecretName, string | null>;

export interface AgentFormValues extends Omit<AgentSettings, 'engineBoots' | 'engineTime'> {
  engineBoots: number | '';
  engineTime: number | '';
  /** The text typed, '' to keep what is stored, or null to remove that. */
  secrets: SecretValues;
  sharing: Agent['sharing'];
  writePolicy: Agent['writePolicy'];
  /** These are '' for none, and lists are text. */
  teamId: string;
  credentialSetId: string;
  tags: string;
  notes: string;
  writableSubtrees: string;
}

const BLANK: AgentSettings = {
  ...agentSettingsSchema.omit({ name: true, address: true }).parse({}),
  name: '',
  address: '',
};

export function initialValues(agent?: Agent): AgentFormValues {
  const settings = agent ? agentSettingsSchema.parse(agent) : BLANK;
  const secrets = secretsSchema.keyof().options.map((name) => [name, '']);
  return {
    ...settings,
    engineBoots: settings.engineBoots ?? '',
    engineTime: settings.engineTime ?? '',
    secrets: Object.fromEntries(secrets) as SecretValues,
    sharing: agent?.sharing ?? 'private',
    writePolicy: agent?.writePolicy ?? 'writable',
    teamId: agent?.teamId ?? '',
    credentialSetId: agent?.credentialSetId ?? '',
    tags: agent?.tags.join(', ') ?? '',
    notes: agent?.notes ?? '',
    writableSubtrees: agent?.writableSubtrees.join('\n') ?? '',
  };
}

/** The values that a fold's fields have until they are set. */
export function blankValues(...names: SettingName[]): Record<string, unknown> {
  return Object.fromEntries(names.map((name) => [name, BLANK[name] ?? '']));
}

function toSettings(values: AgentFormValues): AgentSettings {
  const { engineBoots, engineTime } = values;
  const names = agentSettingsSchema.keyof().options;
  return {
    ...(Object.fromEntries(names.map((name) => [name, values[name]])) as AgentSettings),
    engineBoots: engineBoots === '' ? null : engineBoots,
    engineTime: engineTime === '' ? null : engineTime,
  };
}

/** Leaves out the secrets that are kept, and whatever was typed into a field that is now hidden. */
export function toConnection(
  values: AgentFormValues,
  saved?: Agent,
  mustRetype = false,
): AgentInput {
  const typed = toSettings(values);
  const { settings, secrets } = fieldsInUse(typed);
  const credentialSetId = (settings.includes('version') && values.credentialSetId) || null;
  const changed = credentialSetId ? [] : secrets.filter((name) => values.secrets[name] !== '');
  // A redirected agent's secrets must be retyped. One that is not in use has no field, so it goes.
  const stale = mustRetype && saved && isRedirected(saved, typed) ? saved.storedSecrets : [];
  return {
    ...toSettings(initialValues(saved)),
    ...Object.fromEntries(settings.map((name) => [name, typed[name]])),
    credentialSetId,
    secrets: Object.fromEntries([
      ...stale.filter((name) => !secrets.includes(name)).map((name) => [name, null]),
      ...changed.map((name) => [name, values.secrets[name]]),
    ]),
  };
}

export function toInput(values: AgentFormValues, saved?: Agent, mustRetype = false): AgentInput {
  const { sharing, teamId, tags, notes, writePolicy, writableSubtrees } = values;
  return {
    ...toConnection(values, saved, mustRetype),
    sharing,
    notes,
    writePolicy,
    teamId: sharing === 'team' ? teamId : null,
    tags: splitList(tags),
    writableSubtrees: writePolicy === 'subtrees' ? splitList(writableSubtrees) : undefined,
    revision: saved?.revision,
  };
}

/** Only an admin may send a stored secret somewhere new. */
export function useMustRetype(): boolean {
  return useRoleReason('admin') !== undefined;
}

/** The settings as they are typed, and a test of whether they call for a field. */
export function useTypedSettings(): AgentSettings & { uses: (name: SettingName) => boolean } {
  const { control } = useFormContext<AgentFormValues>();
  const settings = toSettings(useWatch({ control }) as AgentFormValues);
  const used = fieldsInUse(settings).settings;
  return { ...settings, uses: (name) => used.includes(name) };
}
