import type { ReactNode } from 'react';
import type { ShownValue } from '@/lib/api/values';

const ABSENT = ['noSuchObject', 'noSuchInstance', 'endOfMibView'];

interface ShownProps {
  value: ShownValue | null | undefined;
  /** What to say without a value. */
  missing?: string;
}

const note = (text: string): ReactNode => <span className="text-xs text-muted italic">{text}</span>;

export function Shown({ value, missing = 'not read' }: ShownProps): ReactNode {
  if (!value) return note(missing);
  if (ABSENT.includes(value.type)) return note('no value');
  if (value.value === '') return note('empty');
  return <span className="font-mono text-xs wrap-anywhere whitespace-pre-wrap">{value.value}</span>;
}
