import type { ReactNode } from 'react';
import { useController, useFormContext } from 'react-hook-form';
import type { Agent } from '@/lib/api/agents';
import { loginSchema, type CredentialSet } from '@/lib/api/credentials';
import { useCredentialSets } from '../../credentials/queries';
import { Select } from '../../ui/choice-field';
import { Field } from '../../ui/field';
import { loginSummary } from '../summary';
import type { AgentFormValues } from './form-values';

/** A credential set, or the agent's own secrets. Nothing shows until there is a set to choose. */
export function SetChoice({ agent }: { agent?: Agent }): ReactNode {
  const { setValue } = useFormContext<AgentFormValues>();
  const { field, fieldState } = useController<AgentFormValues, 'credentialSetId'>({
    name: 'credentialSetId',
  });
  const sets = useCredentialSets().data ?? [];
  const names = new Map(sets.map(({ id, name }) => [id, name]));
  if (agent?.credentialSetId) {
    names.set(
      agent.credentialSetId,
      agent.credentialSetName ?? 'A set that is not shared with you',
    );
  }
  if (names.size === 0) return null;
  const chosen = sets.find(({ id }) => id === field.value);

  function choose(id: string): void {
    field.onChange(id);
    const set = sets.find((each) => each.id === id);
    if (set) for (const name of loginSchema.keyof().options) setValue(name, set[name]);
  }

  const drops = agent?.storedSecrets.length ? " Saving removes the agent's own secrets." : '';
  return (
    <Field
      wide
      label="Credentials"
      help={chosen && describe(chosen) + drops}
      error={fieldState.error?.message}
    >
      {(attributes) => (
        <Select
          {...attributes}
          {...field}
          options={['', ...names.keys()]}
          describe={(id) => names.get(id) ?? 'Its own'}
          onChange={({ target }) => choose(target.value)}
        />
      )}
    </Field>
  );
}

function describe(set: CredentialSet): string {
  const login = `v${set.version} · ${loginSummary(set)}.`;
  if (set.right === 'manage') return login;
  return set.networks.length > 0
    ? `${login} You can use it for agents in ${set.networks.join(', ')}.`
    : `${login} Only its owner or an admin can choose its addresses.`;
}
