import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import type { Snapshot } from '@/lib/api/snapshots';
import { CHARSET_NAMES, CHARSETS } from '@/lib/values/charsets';
import { SharingFields } from '../agents/sharing-fields';
import { request } from '../api/request';
import { SelectField } from '../ui/choice-field';
import { FormDialog } from '../ui/form-dialog';
import { TextField } from '../ui/text-field';
import { snapshotPath, useSnapshotChange } from './queries';
import { SHARING_HELP } from './words';

export const mayShare = ({ right, agentId }: Snapshot): boolean => right === 'manage' && !agentId;

export function EditDialog(props: { snapshot: Snapshot; onClose: () => void }): ReactNode {
  const { snapshot, onClose } = props;
  const { id, name, charset, sharing, teamId } = snapshot;
  const shared = mayShare(snapshot) && { sharing, teamId: teamId ?? '' };
  const form = useForm({ defaultValues: { name, charset, ...shared } });
  const change = useSnapshotChange();
  return (
    <FormDialog
      title={`Edit ${name}`}
      verb="Save"
      form={form}
      onSubmit={(values) => change(request('PATCH', snapshotPath(id), values)).then(onClose)}
      onClose={onClose}
    >
      <TextField name="name" label="Name" />
      <SelectField
        name="charset"
        label="Character set"
        options={CHARSETS}
        describe={(each) => CHARSET_NAMES[each]}
        help="For showing text that is not UTF-8."
      />
      {shared && <SharingFields saved={snapshot} help={SHARING_HELP} />}
    </FormDialog>
  );
}
