import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useController } from 'react-hook-form';
import { AgentDropdown } from '../../agents/agent-dropdown';
import { useKnownAgent } from '../../agents/queries';
import { Button } from '../../ui/button';
import { Field } from '../../ui/field';

export function useAgentLabel(id: string): string {
  const { agent, isMissing } = useKnownAgent(id);
  return agent?.name ?? (isMissing ? 'a deleted agent' : '…');
}

export function AgentsField(): ReactNode {
  const { field, fieldState } = useController<{ agents: string[] }, 'agents'>({ name: 'agents' });
  const without = (id: string): string[] => field.value.filter((each) => each !== id);
  return (
    <Field
      optional
      label="From agents"
      help="With no agent and no tag, any sender matches."
      error={fieldState.error?.message}
    >
      {({ 'aria-invalid': _invalid, ...attributes }) => (
        <div role="group" {...attributes} className="flex flex-wrap gap-1.5">
          <AgentDropdown
            className="w-full"
            name={undefined}
            chosenId={undefined}
            onChoose={(id) => field.onChange([...without(id), id])}
          />
          {field.value.map((id) => (
            <Chosen key={id} id={id} onRemove={() => field.onChange(without(id))} />
          ))}
        </div>
      )}
    </Field>
  );
}

function Chosen({ id, onRemove }: { id: string; onRemove: () => void }): ReactNode {
  const name = useAgentLabel(id);
  return (
    <Button
      size="small"
      icon={X}
      aria-label={`Remove ${name}`}
      className="max-w-full"
      onClick={onRemove}
    >
      <span className="truncate">{name}</span>
    </Button>
  );
}
