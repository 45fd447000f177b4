import { useMutation } from '@tanstack/react-query';
import { Square, StepForward } from 'lucide-react';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import type { Run } from '@/lib/api/runs';
import { problemOf, request } from '../api/request';
import { Button } from '../ui/button';
import { FilterInput } from '../ui/filter-input';
import { OPERATION_NAMES } from './operations';

interface RunHeaderProps {
  run: Run;
  filter: string;
  onFilterChange: (filter: string) => void;
  /** Repeats a Get next or a Get bulk from where it ended. */
  onContinue: (run: Run, from: string) => void;
}

export function RunHeader({ run, filter, onFilterChange, onContinue }: RunHeaderProps): ReactNode {
  const { id, operation, oids, agentName, state, lastOid } = run;
  const stop = useMutation({
    mutationFn: () => request('POST', `/runs/${encodeURIComponent(id)}/stop`),
    onError: (error) => toast.error(problemOf(error).message),
  });
  const steps = (operation === 'getNext' || operation === 'getBulk') && oids.length === 1;
  return (
    <div className="flex h-10 shrink-0 items-center gap-1.5 border-b pr-1.5 pl-4">
      <h2 className="min-w-0 flex-1 truncate text-xs text-muted">
        <span className="font-medium text-ink">{OPERATION_NAMES[operation]}</span>{' '}
        <span className="mx-0.5 font-mono text-soft">{oids.join(' ')}</span> on{' '}
        <span className="text-soft">{agentName}</span>
      </h2>
      {state === 'running' && (
        <Button
          size="small"
          icon={Square}
          busy={stop.isPending}
          onClick={() => stop.mutate()}
          className="text-bad *:size-2.5 *:fill-current"
        >
          Stop
        </Button>
      )}
      {state === 'complete' && steps && lastOid && (
        <Button
          size="small"
          icon={StepForward}
          tooltip="Ask again, from the last OID received"
          onClick={() => onContinue(run, lastOid)}
        >
          Continue
        </Button>
      )}
      <FilterInput
        label="Filter rows"
        value={filter}
        onChange={onFilterChange}
        className="h-7 text-xs"
      />
    </div>
  );
}
