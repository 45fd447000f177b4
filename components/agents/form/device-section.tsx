import type { ReactNode } from 'react';
import { useFormContext, useWatch } from 'react-hook-form';
import { splitAddress, transportOf, withoutCommunity, type TransportName } from '@/lib/address';
import { Select } from '../../ui/choice-field';
import { Field } from '../../ui/field';
import { FormSection } from '../../ui/form';
import { TextField } from '../../ui/text-field';
import type { AgentFormValues } from './form-values';
import { TRANSPORT_NAMES, TRANSPORTS, withTransport } from './transports';

/** The transport is the address's prefix. Choosing one rewrites the address, and the reverse. */
export function DeviceSection({ isNew }: { isNew: boolean }): ReactNode {
  const { control, setValue, clearErrors } = useFormContext<AgentFormValues>();
  const address = useWatch({ control, name: 'address' });
  const transport = transportOf(address) ?? 'udp';

  function choose(next: TransportName): void {
    setValue('address', withTransport(address, next));
    clearErrors('address');
  }

  function moveCommunity(): void {
    const { scheme, identity } = splitAddress(address);
    if (scheme === 'ssh' || !identity) return;
    setValue('address', withoutCommunity(address));
    setValue('secrets.readCommunity', identity);
  }

  return (
    <FormSection title="Device" description="What to call it, and where it listens.">
      <TextField wide name="name" label="Name" placeholder="core-switch-1" autoFocus={isNew} />
      <TextField
        mono
        name="address"
        label="Address"
        placeholder="192.0.2.1"
        help={TRANSPORTS[transport].addressHelp}
        onBlur={moveCommunity}
      />
      <Field label="Transport" help={TRANSPORTS[transport].help} error={undefined}>
        {(attributes) => (
          <Select
            {...attributes}
            options={TRANSPORT_NAMES}
            describe={(name) => TRANSPORTS[name].label}
            value={transport}
            onChange={({ target }) => choose(target.value as TransportName)}
          />
        )}
      </Field>
    </FormSection>
  );
}
