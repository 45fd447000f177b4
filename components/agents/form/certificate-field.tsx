import { FileBadge } from 'lucide-react';
import type { ReactNode } from 'react';
import { useWatch } from 'react-hook-form';
import { problemOf } from '../../api/request';
import { Badge } from '../../ui/badge';
import type { FieldProps } from '../../ui/field';
import { useCertificates } from '../queries';
import { PemField } from './pem-field';

export function CertificateField(props: Omit<FieldProps, 'wide'>): ReactNode {
  const pem = useWatch<Record<string, string>>({ name: props.name }) as string;
  return <PemField {...props} holds="CERTIFICATE" summary={<Certificates pem={pem} />} />;
}

function Certificates({ pem }: { pem: string }): ReactNode {
  const { data: certificates, error } = useCertificates(pem);
  if (error) {
    const { fields, message } = problemOf(error);
    return <p className="text-bad">{fields?.pem ?? message}</p>;
  }
  if (!certificates) return <p className="text-muted">Reading…</p>;
  return (
    <ul className="flex flex-col gap-1.5">
      {certificates.map(({ subject, expiresAt, expired }, at) => (
        <li key={at} className="flex items-start gap-2">
          <FileBadge className="mt-px size-3.5 shrink-0 text-muted" />
          <span className="mr-auto min-w-0 font-medium wrap-anywhere">{subject}</span>
          {expired ? (
            <span className="-my-0.5">
              <Badge tone="bad">Expired {expiresAt.slice(0, 10)}</Badge>
            </span>
          ) : (
            <span className="shrink-0 text-muted">Expires {expiresAt.slice(0, 10)}</span>
          )}
        </li>
      ))}
    </ul>
  );
}
