import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useController, useFormContext } from 'react-hook-form';
import { LIMITS } from '@/lib/limits';
import { IconButton } from '../../ui/button';
import { Field, type FieldProps } from '../../ui/field';
import { FileButton } from '../../ui/file-button';
import { pemText } from './pem-file';

interface PemFieldProps extends Omit<FieldProps, 'wide'> {
  holds: 'CERTIFICATE' | 'PRIVATE KEY';
  placeholder?: string;
  /** Shown in place of the text, which says nothing to a reader. */
  summary: ReactNode;
}

/** A certificate or key, pasted or read from a file. */
export function PemField({
  name,
  holds,
  placeholder,
  summary,
  ...frame
}: PemFieldProps): ReactNode {
  const { setError, clearErrors } = useFormContext();
  const { field, fieldState } = useController<Record<string, string>>({ name });
  const what = frame.label.replace(/^[A-Z](?=[a-z])/, (initial) => initial.toLowerCase());

  function change(text: string): void {
    clearErrors(name);
    field.onChange(text);
  }

  async function read(file: File): Promise<void> {
    if (file.size === 0) return setError(name, { message: `${file.name} is empty.` });
    if (file.size > LIMITS.pemBytes) {
      return setError(name, { message: `${file.name} is over ${LIMITS.pemBytes / 1024} KiB.` });
    }
    await file.arrayBuffer().then(
      (buffer) => change(pemText(new Uint8Array(buffer), holds)),
      () => setError(name, { message: `${file.name} could not be read.` }),
    );
  }

  return (
    <Field wide {...frame} error={fieldState.error?.message}>
      {(attributes) => (
        <div className="flex items-start gap-2">
          {field.value ? (
            <fieldset
              {...attributes}
              ref={field.ref}
              name={name}
              tabIndex={-1}
              className="control flex h-auto min-h-8 items-start gap-2 bg-panel pr-1 text-xs"
            >
              <div className="min-w-0 flex-1 py-1.75">{summary}</div>
              <IconButton
                icon={Trash2}
                label={`Remove ${what}`}
                onClick={() => change('')}
                className="mt-0.75 size-6"
              />
            </fieldset>
          ) : (
            <textarea
              {...attributes}
              {...field}
              rows={1}
              spellCheck={false}
              placeholder={placeholder ?? 'Paste it here, or upload its file.'}
              onChange={({ target }) => change(target.value)}
              className="control resize-none py-1.75 text-xs"
            />
          )}
          <FileButton aria-label={`Upload ${what}`} onChoose={([file]) => void read(file)}>
            Upload
          </FileButton>
        </div>
      )}
    </Field>
  );
}
