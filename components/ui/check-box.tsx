import type { ComponentProps, ReactNode } from 'react';
import { classes } from './classes';

/** The box alone. It needs a label around it, or an `aria-label`. */
export function CheckBox({ className, ...input }: ComponentProps<'input'>): ReactNode {
  return (
    <input
      {...input}
      type="checkbox"
      className={classes('size-3.5 shrink-0 cursor-pointer accent-accent', className)}
    />
  );
}
