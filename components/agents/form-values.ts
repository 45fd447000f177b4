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
import { fieldsInUse } from '@/lib/profile';

type SecretValues = Record<SecretName, string | null>;

export interface AgentFormValues extends Omit<AgentSettings, 'engineBoots' | 'engineTime'> {
  engineBoots: number | '';
  engineTime: number | '';
  /** The text typed, '' to keep what is stored, or null to remove that. */
  secrets: SecretValues;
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
  };
}

/** The values that a fold's fields have until they are set. */
export function unset(...names: SettingName[]): Record<string, unknown> {
  return Object.fromEntries(names.map((name) => [name, BLANK[name] ?? '']));
}

function toSettings({
  secrets: _secrets,
  engineBoots,
  engineTime,
  ...rest
}: AgentFormValues): AgentSettings {
  return {
    ...rest,
    engineBoots: engineBoots === '' ? null : engineBoots,
    engineTime: engineTime === '' ? null : engineTime,
  };
}

/** Leaves out the secrets that are kept, and whatever was typed into a field that is now hidden. */
export function toInput(values: AgentFormValues, saved?: Agent): AgentInput {
  const typed = toSettings(values);
  const { settings, secrets } = fieldsInUse(typed);
  const changed = secrets.filter((name) => values.secrets[name] !== '');
  return {
    ...toSettings(initialValues(saved)),
    ...Object.fromEntries(settings.map((name) => [name, typed[name]])),
    secrets: Object.fromEntries(changed.map((name) => [name, values.secrets[name]])),
  };
}

/** The settings as they are typed, and a test of whether they call for a field. */
export function useTypedSettings(): AgentSettings & { uses: (name: SettingName) => boolean } {
  const { control } = useFormContext<AgentFormValues>();
  const settings = toSettings(useWatch({ control }) as AgentFormValues);
  const used = fieldsInUse(settings).settings;
  return { ...settings, uses: (name) => used.includes(name) };
}
