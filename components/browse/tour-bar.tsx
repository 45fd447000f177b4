import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { DEMO_AGENT_ID } from '@/lib/api/agents';
import { useChangeSet } from '../changes/use-change-set';
import { useWriteReason } from '../changes/use-write-reason';
import { Button, ButtonLink, IconButton } from '../ui/button';
import type { Browse } from './use-browse';
import { TOUR, useTour } from './use-tour';

/** Stays above the results while the user is on the tour of the demo. */
export function TourBar({ browse }: { browse: Browse }): ReactNode {
  const { number, step, go, end } = useTour(browse);
  if (!step || browse.agentId !== DEMO_AGENT_ID) return null;
  const { title, text, edit, link } = step;
  return (
    <section
      aria-label="Tour"
      className="flex min-h-11 shrink-0 flex-wrap items-center justify-end gap-2 border-b bg-accent-wash py-1.5 pr-2.5 pl-4 text-xs text-soft"
    >
      <p aria-live="polite" className="min-w-0 flex-1 basis-80">
        <span className="mr-2.5 text-accent-ink tabular-nums">
          {number} of {TOUR.length}
        </span>
        <strong className="mr-1 font-semibold text-ink">{title}.</strong> {text}
      </p>
      {edit && <EditButton {...edit} />}
      {link && (
        <ButtonLink size="small" variant="primary" href={link.href}>
          {link.label}
        </ButtonLink>
      )}
      <Button
        size="small"
        disabledReason={number === 1 ? 'This is the first step.' : undefined}
        onClick={() => go(number - 1)}
      >
        Back
      </Button>
      <Button size="small" onClick={() => (number < TOUR.length ? go(number + 1) : end())}>
        {number < TOUR.length ? 'Next' : 'Finish'}
      </Button>
      <IconButton icon={X} label="End the tour" onClick={end} />
    </section>
  );
}

function EditButton({ label, oid }: { label: string; oid: string }): ReactNode {
  const changes = useChangeSet();
  const writeReason = useWriteReason();
  return (
    <Button
      size="small"
      variant="primary"
      disabledReason={writeReason(oid)}
      onClick={() => changes.edit(oid)}
    >
      {label}
    </Button>
  );
}
