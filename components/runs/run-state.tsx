import { Check, CircleAlert, CircleStop, LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Run } from '@/lib/api/runs';
import { classes } from '../ui/classes';

const STATES: Record<Run['state'], { label: string; icon: LucideIcon; className: string }> = {
  running: {
    label: 'Running',
    icon: LoaderCircle,
    className: 'text-accent-ink motion-safe:*:animate-spin',
  },
  complete: { label: 'Complete', icon: Check, className: 'text-good' },
  stopped: { label: 'Stopped', icon: CircleStop, className: 'text-warn' },
  failed: { label: 'Failed', icon: CircleAlert, className: 'text-bad' },
};

export function RunState({ state, role }: { state: Run['state']; role?: 'status' }): ReactNode {
  const { label, icon: Icon, className } = STATES[state];
  return (
    <span
      role={role}
      className={classes('flex shrink-0 items-center gap-1.5 text-xs font-medium', className)}
    >
      <Icon className="size-3.5" />
      {label}
    </span>
  );
}
