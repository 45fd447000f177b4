import type { ReactNode } from 'react';
import { formatCount } from '@/lib/words';
import { formatElapsed } from './figures';

/** The right-hand end of a status bar. With no rows there is no rate, only the time. */
export function Pace({ rows, elapsedMs }: { rows: number; elapsedMs: number }): ReactNode {
  return (
    <>
      <span className="ml-auto">
        {rows > 0 && elapsedMs > 0 && `${formatCount((1000 * rows) / elapsedMs)} rows/s`}
      </span>
      <span>{formatElapsed(elapsedMs)}</span>
    </>
  );
}
