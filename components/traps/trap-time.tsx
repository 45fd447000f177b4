import type { ReactNode } from 'react';
import { formatMoment } from '../ui/moment';

export function TrapTime({ at, className }: { at: string; className?: string }): ReactNode {
  return (
    <time dateTime={at} title={at} className={className}>
      {formatMoment(at)}
    </time>
  );
}
