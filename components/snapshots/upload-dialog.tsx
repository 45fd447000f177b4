import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import type { Sharing } from '@/lib/api/sharing';
import { SNAPSHOT_UPLOAD_PATH, type Snapshot } from '@/lib/api/snapshots';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { formatBytes } from '@/lib/words';
import { useUser } from '../account/queries';
import { SharingFields } from '../agents/sharing-fields';
import { upload } from '../api/request';
import { Field } from '../ui/field';
import { FileButton } from '../ui/file-button';
import { FormDialog } from '../ui/form-dialog';
import { ProgressBar } from '../ui/progress-bar';
import { TextField } from '../ui/text-field';
import { useSnapshotChange } from './queries';
import { SHARING_HELP } from './words';

interface UploadDialogProps {
  /** One that was dropped on the page. */
  dropped?: File;
  onUploaded: (snapshot: Snapshot) => void;
  onClose: () => void;
}

interface Values {
  name: string;
  sharing: Sharing['sharing'];
  teamId: string;
}

const nameFor = (file?: File): string =>
  file?.name.replace(/(?<=.)(\.(snmprec|snmpwalk|walk|txt|log|gz))+$/i, '').slice(0, 100) ?? '';

function faultOf(file?: File): string | undefined {
  const limit = LIMITS.recordingBytes;
  if (!file || file.size <= limit) return undefined;
  return new MibdeckError('recording-too-large', { limit }).message;
}

export function UploadDialog({ dropped, onUploaded, onClose }: UploadDialogProps): ReactNode {
  const [file, setFile] = useState(dropped);
  const [sent, setSent] = useState(0);
  const change = useSnapshotChange();
  const sharing = useUser().data?.role === 'admin' ? 'everyone' : 'private';
  const form = useForm<Values>({ defaultValues: { name: nameFor(dropped), sharing, teamId: '' } });
  const sending = useRef<AbortController>(undefined);
  useEffect(() => () => sending.current?.abort(), []);

  function choose(chosen: File): void {
    const isNameUntouched = ['', nameFor(file)].includes(form.getValues('name'));
    if (isNameUntouched) form.setValue('name', nameFor(chosen));
    setFile(chosen);
  }

  async function send(values: Values): Promise<void> {
    if (!file) return;
    setSent(0);
    sending.current = new AbortController();
    const { signal } = sending.current;
    const path = `${SNAPSHOT_UPLOAD_PATH}?${new URLSearchParams({ ...values, file: file.name })}`;
    onUploaded(await change(upload<Snapshot>(path, file, setSent, signal)));
  }

  return (
    <FormDialog
      title="Upload a walk"
      description="A .snmprec, or what snmpwalk printed, as it is or gzipped. Prompts and banners around it do no harm."
      verb="Upload"
      disabledReason={file ? faultOf(file) : 'Choose a file first.'}
      form={form}
      onSubmit={(values) => send(values)}
      onClose={onClose}
    >
      <Field label="File" error={faultOf(file)}>
        {({ id, 'aria-describedby': note }) => (
          <div className="flex items-center gap-2.5">
            <FileButton inputId={id} aria-describedby={note} onChoose={([first]) => choose(first)}>
              Choose…
            </FileButton>
            <span className="truncate font-mono text-xs text-soft">{file?.name}</span>
            <span className="ml-auto shrink-0 text-xs text-muted">
              {file && formatBytes(file.size)}
            </span>
          </div>
        )}
      </Field>
      <TextField name="name" label="Name" />
      <SharingFields saved={undefined} help={SHARING_HELP} />
      {form.formState.isSubmitting && <Progress sent={sent} />}
    </FormDialog>
  );
}

function Progress({ sent }: { sent: number }): ReactNode {
  const isSent = sent === 1;
  const label = isSent ? 'Sorting and saving' : 'Uploading and reading';
  return (
    <div className="flex flex-col gap-2">
      <div className="flex justify-between text-xs text-soft">
        <span role="status">{label}</span>
        {!isSent && <span className="tabular-nums">{Math.floor(sent * 100)}%</span>}
      </div>
      <ProgressBar label={label} fraction={isSent ? undefined : sent} />
    </div>
  );
}
