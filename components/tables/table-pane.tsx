import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { ApiProblem } from '@/lib/api/problem';
import { problemOf } from '../api/request';
import { ErrorPanel } from '../ui/error-panel';
import { OpenTable } from './open-table';
import { layoutQuery } from './queries';

interface TablePaneProps {
  agentId: string;
  oid: string;
  /** When it changes, the table is read again. */
  openings: number;
  /** Why a run that was to replace the table could not start. */
  refusal: ApiProblem | undefined;
  /** Told the OID of a table with no MIB that was opened by one of its columns or cells. */
  onLocate: (oid: string) => void;
}

export function TablePane({
  agentId,
  oid,
  openings,
  refusal,
  onLocate,
}: TablePaneProps): ReactNode {
  const { data: layout, error } = useQuery(layoutQuery(oid));
  const problem = refusal ?? (error && problemOf(error));
  return (
    <section aria-label="Table" className="@container flex min-h-0 flex-1 flex-col">
      {problem && <ErrorPanel problem={problem} className="m-2" />}
      {layout && (
        <OpenTable
          key={`${agentId} ${layout.oid}`}
          agentId={agentId}
          layout={layout}
          openings={openings}
          onLocate={onLocate}
        />
      )}
    </section>
  );
}
