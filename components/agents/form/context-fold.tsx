import type { ReactNode } from 'react';
import { Fold } from '../../ui/fold';
import { TextField } from '../../ui/text-field';
import { blankValues, useTypedSettings } from './form-values';

const FIELDS = ['contextName', 'contextEngineId', 'engineId', 'engineBoots', 'engineTime'] as const;

export function ContextFold(): ReactNode {
  const { uses } = useTypedSettings();
  return (
    <Fold
      title={uses('engineId') ? 'Context and engine' : 'Context'}
      unset={blankValues(...FIELDS.filter(uses))}
    >
      <TextField mono optional name="contextName" label="Context" help="Such as a VLAN or a VRF." />
      <TextField
        mono
        optional
        name="contextEngineId"
        label="Context engine ID"
        help="In hex. For a device behind a proxy."
      />
      {uses('engineId') && (
        <TextField
          mono
          wide
          optional
          name="engineId"
          label="Engine ID"
          help="In hex. Left empty, it is discovered."
        />
      )}
      {uses('engineBoots') && (
        <>
          <TextField optional type="number" name="engineBoots" label="Engine boots" min={0} />
          <TextField optional type="number" name="engineTime" label="Engine time (s)" min={0} />
        </>
      )}
    </Fold>
  );
}
