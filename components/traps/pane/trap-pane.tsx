import { Check, ListFilter, Undo2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Trap, TrapDetail } from '@/lib/api/traps';
import { countOf } from '@/lib/words';
import { problemOf } from '../../api/request';
import { reflow } from '../../mib/reflow';
import { Button, IconButton } from '../../ui/button';
import { ErrorPanel } from '../../ui/error-panel';
import { Link } from '../../ui/link';
import { formatMoment } from '../../ui/moment';
import { SideNote, SidePane, SideSection } from '../../ui/side-pane';
import type { Filter, FilterState } from '../filter/use-filter';
import { TrapIcon } from '../list/trap-icon';
import type { Acknowledging } from '../list/use-acknowledge';
import { useTrap } from '../queries';
import { TrapTime } from '../trap-time';
import { TrapFacts } from './trap-facts';
import { VarbindList } from './varbind-list';

interface TrapPaneProps {
  id: string;
  /** What the list knows of it, shown until the rest has come. */
  listed: Trap | undefined;
  acknowledge: Acknowledging;
  onFilter: FilterState['change'];
  onClose: () => void;
}

export function TrapPane({ id, listed, acknowledge, onFilter, onClose }: TrapPaneProps): ReactNode {
  const { data: detail, error } = useTrap(id);
  const trap = detail ?? listed;
  return (
    <SidePane label="Notification">
      <div className="flex flex-col gap-2.5 py-3.5">
        <div className="flex items-start gap-2">
          {trap && <TrapIcon trap={trap} />}
          <h2 className="min-w-0 flex-1 text-[0.9375rem]/5.5 font-semibold wrap-anywhere">
            {trap?.name ?? 'Notification'}
          </h2>
          <IconButton icon={X} label="Close" onClick={onClose} className="-my-0.5 -mr-2" />
        </div>
        {error && <ErrorPanel problem={problemOf(error)} />}
        {trap && (
          <>
            <SideNote>
              {trap.agent?.name ?? trap.origin ?? trap.source} · {formatMoment(trap.lastAt)}
              {trap.count > 1 && ` · ${countOf(trap.count, 'time')}`}
            </SideNote>
            <div className="flex flex-wrap gap-2">
              <Button
                size="small"
                variant={trap.acknowledged ? 'secondary' : 'primary'}
                icon={trap.acknowledged ? Undo2 : Check}
                disabledReason={acknowledge.reason}
                onClick={() => void acknowledge.toggle([trap])}
              >
                {trap.acknowledged ? 'Unacknowledge' : 'Acknowledge'}
              </Button>
              <Button
                size="small"
                icon={ListFilter}
                tooltip="Lists this notification from this sender"
                onClick={() => onFilter(likeThis(trap))}
              >
                Show similar
              </Button>
            </div>
            {trap.acknowledged && (
              <SideNote>
                Acknowledged by {trap.acknowledged.by}, {formatMoment(trap.acknowledged.at)}
              </SideNote>
            )}
          </>
        )}
      </div>
      {trap && <VarbindList key={id} trap={trap} />}
      {detail && <Description trap={detail} />}
      {detail && <TrapFacts trap={detail} />}
      {detail && detail.count > 1 && <Occurrences trap={detail} />}
    </SidePane>
  );
}

function likeThis({ module, name, oid, agent, origin, source }: Trap): Partial<Filter> {
  const notification = module ? `${module}::${name}` : oid;
  return agent ? { notification, agent: agent.id } : { notification, source: origin ?? source };
}

function Description({ trap: { description, module } }: { trap: TrapDetail }): ReactNode {
  if (module && !description) return null;
  return (
    <SideSection title="Description">
      {description ? (
        reflow(description).map((paragraph, position) => (
          <p key={position} className="text-xs/4.5 wrap-anywhere whitespace-pre-line text-soft">
            {paragraph}
          </p>
        ))
      ) : (
        <SideNote>
          No module in the library defines this notification.{' '}
          <Link href="/mibs" className="link underline">
            Add its MIB
          </Link>
          , and those already received get their names too.
        </SideNote>
      )}
    </SideSection>
  );
}

function Occurrences({ trap: { count, occurrences, firstAt } }: { trap: TrapDetail }): ReactNode {
  return (
    <SideSection title="Occurrences" count={count}>
      <ol className="flex flex-wrap gap-x-3 font-mono text-xs/5 text-soft">
        {occurrences.map((at, position) => (
          <li key={position}>
            <TrapTime at={at} />
          </li>
        ))}
      </ol>
      {count > occurrences.length && (
        <SideNote>
          The latest {occurrences.length}. The first was at {formatMoment(firstAt)}.
        </SideNote>
      )}
    </SideSection>
  );
}
