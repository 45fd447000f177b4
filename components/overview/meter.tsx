import type { ReactNode } from 'react';
import { classes } from '../ui/classes';

interface MeterProps {
  /** From 0 to 1. */
  share: number;
  /** Whether being nearly full is trouble. A cache is meant to be. */
  warns?: boolean;
  className?: string;
}

function toneOf(share: number): string {
  if (share < 0.85) return 'bg-accent';
  return share < 0.95 ? 'bg-warn' : 'bg-bad';
}

/** A bar beside a figure, for the eye only. A screen reader gets the figure. */
export function Meter({ share, warns = true, className }: MeterProps): ReactNode {
  const tone = warns ? toneOf(share) : 'bg-accent';
  return (
    <span
      aria-hidden
      className={classes('flex h-1.5 overflow-clip rounded-full bg-line', className)}
    >
      <span
        className={classes(
          'rounded-full motion-safe:transition-[width]',
          tone,
          share > 0 && 'min-w-0.5',
        )}
        style={{ width: `${Math.min(1, Math.max(0, share)) * 100}%` }}
      />
    </span>
  );
}
