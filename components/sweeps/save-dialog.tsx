import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { toast } from 'sonner';
import type { Sharing } from '@/lib/api/sharing';
import { countOf } from '@/lib/words';
import { SharingFields } from '../agents/sharing-fields';
import { splitList } from '../agents/split-list';
import { FormDialog } from '../ui/form-dialog';
import { TextField } from '../ui/text-field';
import { useSaveAnswers } from './queries';

const SKIPS_TOLD = 3;

const SHARING_HELP = {
  private: 'Only admins see these agents.',
  team: "The team can use them, and the team's operators can edit them.",
  everyone: 'Everyone can use them, and all operators can edit them.',
};

interface Values {
  tags: string;
  sharing: Sharing['sharing'];
  teamId: string;
}

interface SaveDialogProps {
  sweepId: string;
  addresses: string[];
  onClose: () => void;
}

export function SaveDialog({ sweepId, addresses, onClose }: SaveDialogProps): ReactNode {
  const save = useSaveAnswers(sweepId);
  const form = useForm<Values>({ defaultValues: { tags: '', sharing: 'everyone', teamId: '' } });

  async function submit({ tags, sharing, teamId }: Values): Promise<void> {
    const { saved, skipped } = await save.mutateAsync({
      addresses,
      tags: splitList(tags),
      sharing,
      teamId: sharing === 'team' ? teamId : null,
    });
    if (saved.length > 0) toast.success(`Saved ${countOf(saved.length, 'agent')}.`);
    if (skipped.length > 0) {
      const told = skipped.slice(0, SKIPS_TOLD).map((each) => `${each.address}: ${each.reason}`);
      toast.warning(`Skipped ${countOf(skipped.length, 'agent')}.`, {
        description: told.join(' '),
      });
    }
    onClose();
  }

  return (
    <FormDialog
      title={`Save ${countOf(addresses.length, 'agent')}`}
      description="Each takes the name that it gave, and the credential set that worked."
      verb="Save"
      form={form}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextField
        optional
        autoFocus
        name="tags"
        label="Tags"
        help="With commas between. Fleet reads every agent that has a tag."
      />
      <SharingFields saved={undefined} help={SHARING_HELP} />
    </FormDialog>
  );
}
