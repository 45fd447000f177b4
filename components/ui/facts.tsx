import type { ReactNode } from 'react';
import { CopyButton } from './copy-button';

/** A list of labelled values. */
export function Facts({ children }: { children: ReactNode }): ReactNode {
  return <dl className="grid grid-cols-[3.75rem_minmax(0,1fr)] gap-x-2 gap-y-1">{children}</dl>;
}

interface FactProps {
  label: string;
  /** Text for a copy button beside the value. */
  copy?: string;
  children: ReactNode;
}

/** Renders nothing when there is no value. */
export function Fact({ label, copy, children }: FactProps): ReactNode {
  if (children === undefined || children === false) return null;
  return (
    <>
      <dt className="text-xs/5 text-muted">{label}</dt>
      <dd className="flex items-start gap-1 font-mono text-xs/5">
        <div className="min-w-0 flex-1 wrap-anywhere whitespace-pre-wrap">{children}</div>
        {copy !== undefined && <CopyButton text={copy} what={label} className="-my-0.5 -mr-1.5" />}
      </dd>
    </>
  );
}
