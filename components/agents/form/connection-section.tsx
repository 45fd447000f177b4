import type { ReactNode } from 'react';
import { CHARSET_NAMES, CHARSETS } from '@/lib/values/charsets';
import { CheckField } from '../../ui/check-field';
import { SelectField } from '../../ui/choice-field';
import { Fold } from '../../ui/fold';
import { FormSection } from '../../ui/form';
import { TextField } from '../../ui/text-field';
import { blankValues, useTypedSettings } from './form-values';

const WORKAROUNDS = ['acceptAnySource', 'smallRequestIds', 'singleVarbind'] as const;

const WORDS = {
  acceptAnySource: {
    label: 'Accept replies from any address',
    help: 'For a device that answers from another interface or port than it was asked on.',
  },
  smallRequestIds: {
    label: 'Keep request IDs small',
    help: 'For a device that cuts them to 16 bits.',
  },
  singleVarbind: {
    label: 'Ask for one value at a time',
    help: 'For a device that fails when a request has several.',
  },
};

export function ConnectionSection(): ReactNode {
  const { uses } = useTypedSettings();
  const workarounds = WORKAROUNDS.filter(uses);
  return (
    <FormSection title="Connection" description="How long to wait for each reply, and how to ask.">
      <TextField type="number" name="timeoutMs" label="Timeout (ms)" min={0} />
      <TextField type="number" name="retries" label="Retries" min={0} />
      <CheckField
        name="gentle"
        label="Gentle"
        help="Send one request at a time. Walks over a slow link take longer, but a weak device is spared."
      />
      <Fold title="Text encoding" unset={blankValues('charset')}>
        <SelectField
          wide
          name="charset"
          label="Character set"
          options={CHARSETS}
          describe={(charset) => CHARSET_NAMES[charset]}
          help="Choose one if names or descriptions show as hex. Valid UTF-8 is always read as UTF-8."
        />
      </Fold>
      {uses('sourceAddress') && (
        <Fold title="Source address" unset={blankValues('sourceAddress')}>
          <TextField
            mono
            wide
            optional
            name="sourceAddress"
            label="Send from"
            help="An IP address of Mibdeck's host, with a port if wanted. For a device that allows only some."
          />
        </Fold>
      )}
      <Fold title="Workarounds for broken devices" unset={blankValues(...workarounds)}>
        {workarounds.map((name) => (
          <CheckField key={name} name={name} {...WORDS[name]} />
        ))}
      </Fold>
    </FormSection>
  );
}
