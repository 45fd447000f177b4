import { CircleCheck, Eraser } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Quirk } from '@/lib/api/quirks';
import { formatCount } from '@/lib/words';
import { useRoleReason } from '../account/queries';
import { problemOf } from '../api/request';
import { browseHref } from '../browse/browse-params';
import { Button } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { ErrorPanel } from '../ui/error-panel';
import { Link } from '../ui/link';
import { Moment } from '../ui/moment';
import { useClearQuirks, useQuirks } from './queries';

export function QuirkReport({ agentId }: { agentId: string }): ReactNode {
  const { data: quirks, error } = useQuirks(agentId);
  const clear = useClearQuirks(agentId);
  const cannotClear = useRoleReason('operator');
  const failure = clear.error ?? error;

  if (quirks?.length === 0) {
    return (
      <EmptyState icon={CircleCheck} title="No quirks seen">
        When this device breaks a rule of SNMP in a read or a walk, the fault is listed here.
      </EmptyState>
    );
  }
  return (
    <div className="min-h-0 flex-1 overflow-y-auto px-6 py-5">
      <div className="mx-auto flex max-w-4xl flex-col gap-3">
        {failure && <ErrorPanel problem={problemOf(failure)} />}
        {quirks && (
          <>
            <div className="flex items-center justify-between gap-4">
              <div>
                <h2 className="font-semibold">What this device does wrong</h2>
                <p className="text-xs/4.5 text-muted">
                  Counted across every read and walk, by all users.
                </p>
              </div>
              <Button
                icon={Eraser}
                busy={clear.isPending}
                disabledReason={cannotClear}
                onClick={() => clear.mutate()}
              >
                Clear report
              </Button>
            </div>
            <table className="w-full table-fixed text-left">
              <thead className="text-xs text-muted">
                <tr className="border-b *:py-2 *:font-medium">
                  <th>Quirk</th>
                  <th className="w-[30%] pl-6">Latest example</th>
                  <th className="w-24 text-right">Times</th>
                  <th className="w-44 pl-6">Last seen</th>
                </tr>
              </thead>
              <tbody>
                {quirks.map((quirk) => (
                  <QuirkRow key={quirk.code} agentId={agentId} quirk={quirk} />
                ))}
              </tbody>
            </table>
          </>
        )}
      </div>
    </div>
  );
}

function QuirkRow({ agentId, quirk }: { agentId: string; quirk: Quirk }): ReactNode {
  const { code, description, count, lastSeenAt, example } = quirk;
  return (
    <tr className="border-b align-top *:py-2.5">
      <td>
        <p>{description}</p>
        <p className="font-mono text-2xs text-muted">{code}</p>
      </td>
      <td className="pl-6 font-mono text-xs/5 wrap-anywhere">
        {example.oid && (
          <Link href={browseHref({ agent: agentId, oid: example.oid })} className="link">
            {example.name ?? example.oid}
          </Link>
        )}
        {example.detail && <p className="text-soft">{example.detail}</p>}
      </td>
      <td className="text-right tabular-nums">{formatCount(count)}</td>
      <td className="pl-6">
        <Moment at={lastSeenAt} />
      </td>
    </tr>
  );
}
