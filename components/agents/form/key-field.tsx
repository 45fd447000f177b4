import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import type { FieldProps } from '../../ui/field';
import { PemField } from './pem-field';

/** A private key. As with any secret, leaving it empty keeps the one that is stored. */
export function KeyField({
  stored,
  ...field
}: Omit<FieldProps, 'wide'> & { stored: boolean }): ReactNode {
  return (
    <PemField
      {...field}
      holds="PRIVATE KEY"
      placeholder={stored ? 'Stored. Paste or upload to replace.' : undefined}
      summary={
        <p className="flex items-center gap-2 text-soft">
          <KeyRound className="size-3.5 shrink-0 text-muted" />
          {stored ? 'Replaces the stored key when you save.' : 'Stored encrypted when you save.'}
        </p>
      }
    />
  );
}
