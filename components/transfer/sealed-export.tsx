import { zodResolver } from '@hookform/resolvers/zod';
import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { z } from 'zod';
import { AGENT_EXPORT_PATH, sealedExportSchema } from '@/lib/api/transfer';
import { request } from '../api/request';
import { FormDialog } from '../ui/form-dialog';
import { saveFile } from '../ui/save-file';
import { TextField } from '../ui/text-field';

const formSchema = sealedExportSchema
  .extend({ again: z.string() })
  .refine(({ passphrase, again }) => passphrase === again, {
    path: ['again'],
    error: 'The two pass phrases differ.',
  });

export function SealedExport({ onClose }: { onClose: () => void }): ReactNode {
  const form = useForm({
    resolver: zodResolver(formSchema),
    defaultValues: { passphrase: '', again: '' },
  });

  async function save({ passphrase }: { passphrase: string }): Promise<void> {
    const sealed = await request<unknown>('POST', `${AGENT_EXPORT_PATH}/sealed`, { passphrase });
    saveFile('mibdeck-agents-sealed.json', JSON.stringify(sealed));
    onClose();
  }

  return (
    <FormDialog
      title="Export with secrets"
      description="The file holds every agent and credential set, encrypted under a pass phrase. Nobody can open it without that."
      onClose={onClose}
      form={form}
      onSubmit={save}
      verb="Export"
    >
      <TextField
        name="passphrase"
        label="Pass phrase"
        type="password"
        autoComplete="new-password"
      />
      <TextField
        name="again"
        label="Pass phrase again"
        type="password"
        autoComplete="new-password"
      />
    </FormDialog>
  );
}
