import { useMutation } from '@tanstack/react-query';
import { RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CurrentValues } from '@/lib/api/changes';
import type { ShownValue } from '@/lib/api/values';
import { problemOf, request } from '../../api/request';
import { Button } from '../../ui/button';
import { useChangeStore } from '../store';

export interface RowCheckProps {
  agentId: string;
  /** The row's RowStatus instance. A new row's is not known if Mibdeck's own reply was lost. */
  status: string | undefined;
}

function findingOf(status: ShownValue | null | undefined): string {
  if (!status) return 'The table is being read again. Close this to look for the row.';
  if (status.type === 'noSuchInstance') return 'The row is not on the device now.';
  if (status.type === 'noSuchObject') return 'The device shows no such row, or hides this table.';
  if (status.type === 'unreadable') return status.value;
  return `The row is on the device now, and its status is ${status.value}.`;
}

/** Looks for a row again after a SET with an unknown outcome. It only reads. */
export function RowCheck({ agentId, status }: RowCheckProps): ReactNode {
  const { noteWrite } = useChangeStore();
  const { mutate, data, error, isPending } = useMutation({
    mutationFn: async (): Promise<CurrentValues> =>
      status ? request('POST', '/values', { agentId, oids: [status] }) : { values: [] },
    onSuccess: () => noteWrite(agentId),
  });
  return (
    <div className="flex items-center gap-3">
      <Button size="small" icon={RefreshCw} busy={isPending} onClick={() => mutate()}>
        Read again
      </Button>
      <p role="status" className="min-w-0 text-xs wrap-anywhere">
        {error ? problemOf(error).message : data && findingOf(data.values[0]?.current)}
      </p>
    </div>
  );
}
