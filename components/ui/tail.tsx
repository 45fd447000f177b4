import type { ReactNode } from 'react';
import { classes } from './classes';

interface TailProps {
  title?: string;
  className?: string;
  children: ReactNode;
}

/** One line that loses its start when it does not fit. MIB names and OIDs differ at their ends. */
export function Tail({ title, className, children }: TailProps): ReactNode {
  return (
    <span title={title} className={classes('truncate text-left [direction:rtl]', className)}>
      <bdi dir="ltr">{children}</bdi>
    </span>
  );
}
