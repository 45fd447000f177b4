import { Play, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { canResume, type Run } from '@/lib/api/runs';
import { Button } from '../ui/button';
import { useRunAction } from './queries';

export function StopButton({ run }: { run: Run }): ReactNode {
  const stop = useRunAction(run, 'stop');
  if (run.state !== 'running') return null;
  return (
    <Button
      size="small"
      icon={Square}
      busy={stop.isPending}
      onClick={() => stop.mutate()}
      className="text-bad *:size-2.5 *:fill-current"
    >
      Stop
    </Button>
  );
}

function resumeWords({ count }: Run, unordered: boolean): { label: string; tooltip?: string } {
  if (unordered) {
    const tooltip = 'Go on from the last row, and take OIDs in whatever order they come';
    return { label: 'Go on unordered', tooltip };
  }
  if (count === 0) return { label: 'Try again' };
  return { label: 'Resume', tooltip: 'Go on from the last row, in the same run' };
}

export function ResumeButton({ run }: { run: Run }): ReactNode {
  const resume = useRunAction(run, 'resume');
  if (!canResume(run)) return null;
  const unordered = run.problem?.code === 'oid-not-increasing';
  const { label, tooltip } = resumeWords(run, unordered);
  return (
    <Button
      size="small"
      icon={Play}
      tooltip={tooltip}
      busy={resume.isPending}
      onClick={() => resume.mutate({ unordered })}
      className="*:size-3"
    >
      {label}
    </Button>
  );
}
