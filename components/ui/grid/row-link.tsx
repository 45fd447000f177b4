import type { ReactNode } from 'react';
import { classes } from '../classes';
import { Link, type LinkProps } from '../link';

/** The name in a row, which leads to what the row stands for. */
export function RowLink({ className, ...link }: LinkProps): ReactNode {
  return (
    <Link
      {...link}
      className={classes('truncate rounded-xs font-medium hover:underline', className)}
    />
  );
}
