import { zodResolver } from '@hookform/resolvers/zod';
import { Radar } from 'lucide-react';
import type { ReactNode } from 'react';
import { useController, useForm, useWatch } from 'react-hook-form';
import { readRange, sizeOf } from '@/lib/address-range';
import type { CredentialSet } from '@/lib/api/credentials';
import { sweepInputSchema, type SweepInput } from '@/lib/api/sweeps';
import { countOf } from '@/lib/words';
import { Button } from '../ui/button';
import { Field } from '../ui/field';
import { Form } from '../ui/form';
import { TextField } from '../ui/text-field';
import { Tick } from '../ui/tick';
import { useStartSweep } from './queries';

const USUAL = sweepInputSchema.omit({ range: true, credentialSetIds: true }).parse({});

interface SweepFormProps {
  sets: CredentialSet[];
  /** The input of the sweep on view, so that it is easily varied and run again. */
  shown: SweepInput | undefined;
  isBusy: boolean;
  onStarted: (id: string) => void;
}

export function SweepForm({ sets, shown, isBusy, onStarted }: SweepFormProps): ReactNode {
  const start = useStartSweep();
  const ids = shown?.credentialSetIds.filter((id) => sets.some((set) => set.id === id)) ?? [];
  const form = useForm({
    resolver: zodResolver(sweepInputSchema),
    defaultValues: { range: '', ...USUAL, ...shown, credentialSetIds: ids },
  });
  const range = readRange(useWatch({ control: form.control, name: 'range' }));
  const size = typeof range === 'string' ? undefined : sizeOf(range);

  return (
    <Form
      form={form}
      onSubmit={async (input) => onStarted((await start.mutateAsync(input)).id)}
      actions={
        <Button
          type="submit"
          variant="primary"
          icon={Radar}
          className="flex-1"
          busy={form.formState.isSubmitting}
          disabledReason={isBusy ? 'A sweep is running. Wait for it, or stop it.' : undefined}
        >
          Start sweep
        </Button>
      }
    >
      <TextField
        mono
        name="range"
        label="Range"
        autoFocus={!shown}
        help={
          size
            ? `${countOf(size, 'address', 'addresses')}.`
            : 'Such as 10.20.0.0/24 or 10.20.0.5-40.'
        }
      />
      <SetsField sets={sets} />
      <div className="grid grid-cols-2 items-start gap-3">
        <TextField type="number" name="port" label="UDP port" />
        <TextField type="number" name="rate" label="Requests a second" />
        <TextField type="number" name="timeoutMs" label="Timeout (ms)" />
        <TextField type="number" name="retries" label="Retries" />
      </div>
    </Form>
  );
}

function SetsField({ sets }: { sets: CredentialSet[] }): ReactNode {
  const { field, fieldState } = useController<SweepInput, 'credentialSetIds'>({
    name: 'credentialSetIds',
  });
  const chosen = field.value;
  const hasCommunity = sets.some(({ id, version }) => chosen.includes(id) && version !== '3');
  return (
    <Field
      label="Credential sets"
      help={
        hasCommunity
          ? 'A community goes unencrypted to every address in the range.'
          : 'Tried in the order that you tick them.'
      }
      error={fieldState.error?.message}
    >
      {({ 'aria-invalid': _isInvalid, ...attributes }) => (
        <div
          role="group"
          {...attributes}
          className="flex max-h-36 flex-col gap-2 overflow-y-auto rounded-md border bg-raised p-2.5"
        >
          {sets.map(({ id, name, version }) => (
            <div key={id} className="flex items-center justify-between gap-2">
              <Tick
                checked={chosen.includes(id)}
                onChange={(isTicked) =>
                  field.onChange(isTicked ? [...chosen, id] : chosen.filter((each) => each !== id))
                }
              >
                {name}
              </Tick>
              <span className="shrink-0 text-xs text-muted tabular-nums">
                {chosen.length > 1 && chosen.includes(id) && `#${chosen.indexOf(id) + 1} · `}v
                {version}
              </span>
            </div>
          ))}
        </div>
      )}
    </Field>
  );
}
