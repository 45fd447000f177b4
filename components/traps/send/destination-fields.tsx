import type { ReactNode } from 'react';
import type { SecretName } from '@/lib/api/agents';
import { TRAP_KINDS } from '@/lib/api/traps';
import { VERSIONS } from '@/lib/security';
import { capitalised } from '@/lib/words';
import { useTypedSettings } from '../../agents/form/form-values';
import { ProfileSecret } from '../../agents/form/profile-secret';
import { UsmFields } from '../../agents/form/usm-fields';
import { SegmentedField } from '../../ui/choice-field';
import { TextField } from '../../ui/text-field';

/** Another receiver. Like the agent form's fields, these read that form's values. */
export function DestinationFields({ stored }: { stored: readonly SecretName[] }): ReactNode {
  const { version } = useTypedSettings();
  return (
    <>
      <TextField
        mono
        name="address"
        label="Receiver"
        placeholder="nms.example.net:162"
        help="Start with tcp: for TCP."
      />
      <SegmentedField
        name="kind"
        label="Send as"
        options={TRAP_KINDS}
        describe={capitalised}
        help="Only an inform is acknowledged."
      />
      <SegmentedField name="version" label="Version" options={VERSIONS} describe={(v) => `v${v}`} />
      {version === '3' ? (
        <UsmFields stored={stored} />
      ) : (
        <ProfileSecret name="readCommunity" label="Community" stored={stored} />
      )}
    </>
  );
}
