import { useQuery } from '@tanstack/react-query';
import { CircleHelp } from 'lucide-react';
import type { ReactNode } from 'react';
import type { UnnamedGroup, UnnamedList } from '@/lib/api/search';
import { countOf } from '@/lib/words';
import { request } from '../api/request';
import { runPath } from '../runs/queries';
import { Link } from '../ui/link';
import { Tail } from '../ui/tail';

function groupTitle({ oid, enterprise, name }: UnnamedGroup): string {
  if (enterprise === undefined) return name ?? oid;
  return `Enterprise ${enterprise}${name ? ` (${name})` : ''}`;
}

interface UnnamedGroupsProps {
  runId: string;
  onFollow: (oid: string) => void;
}

/** The parts of a walk that no loaded module describes. */
export function UnnamedGroups({ runId, onFollow }: UnnamedGroupsProps): ReactNode {
  const groups = useQuery({
    queryKey: ['mib', 'unnamed', { runId }],
    queryFn: () => request<UnnamedList>('GET', `${runPath({ id: runId })}/unnamed`),
    staleTime: Infinity,
  }).data?.groups;
  if (!groups?.length) return null;

  const byVendor = groups.some(({ enterprise }) => enterprise !== undefined);
  return (
    <section aria-label="Unnamed subtrees" className="shrink-0 border-t px-1.5 py-2.5 text-xs">
      <h3 className="flex items-center gap-1.5 px-2 font-medium text-soft">
        <CircleHelp className="size-3.5 text-warn" />
        Unnamed in this walk
      </h3>
      <ul className="my-1 max-h-26 overflow-y-auto">
        {groups.map((group) => (
          <li key={group.oid}>
            <button
              title={`Such as ${group.example}`}
              onClick={() => onFollow(group.oid)}
              className="flex h-6.5 w-full cursor-pointer items-center gap-2 rounded-md px-2 -outline-offset-2 hover:bg-hover"
            >
              <Tail>{groupTitle(group)}</Tail>
              <span className="ml-auto shrink-0 text-muted tabular-nums">
                {countOf(group.count, 'value')}
              </span>
            </button>
          </li>
        ))}
      </ul>
      <p className="px-2 text-muted">
        <Link href="/mibs" className="link underline">
          Load {byVendor ? 'the vendor’s MIB' : 'their MIBs'}
        </Link>{' '}
        to name them.
      </p>
    </section>
  );
}
