'use client';

import { BookmarkPlus, ChartLine, Download, Hourglass } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { parseAsInteger, parseAsString, useQueryStates } from 'nuqs';
import { useMemo, useState, type ReactNode } from 'react';
import { watchTargetSchema, type Watch, type WatchData } from '@/lib/api/watches';
import { useRoleReason } from '../account/queries';
import { useKnownAgent } from '../agents/queries';
import { request } from '../api/request';
import { useConnection } from '../api/socket-provider';
import { BROWSE_PARAMS } from '../browse/browse-params';
import { splitOids } from '../mib/names';
import { csvOf } from '../tables/table-export';
import { Badge } from '../ui/badge';
import { Button, IconButton } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { ErrorPanel } from '../ui/error-panel';
import { NameDialog } from '../ui/name-dialog';
import { Page } from '../ui/page';
import { saveFile } from '../ui/save-file';
import { recordsOf, subjectOf } from './lines';
import { savedWatchHref, WATCHES } from './links';
import { within } from './polls';
import { TargetBar } from './target-bar';
import { useLiveWatch } from './use-live-watch';
import { LIVE_RANGES, useRange, type Range } from './use-range';
import { SHOWN_PARAMS } from './use-shown-lines';
import { WatchView } from './watch-view';

const EVERY_SECONDS = 5;
const PARAMS = {
  agent: BROWSE_PARAMS.agent,
  oid: parseAsString.withDefault(''),
  every: parseAsInteger.withDefault(EVERY_SECONDS),
  from: parseAsInteger,
  to: parseAsInteger,
  ...SHOWN_PARAMS,
};
/** What was chosen on one chart means nothing on the next. */
const AFRESH = { from: null, to: null, filter: null, hide: null, only: null };
const STARTERS = [
  { title: 'Traffic', oid: 'ifInOctets ifOutOctets' },
  { title: 'Errors', oid: 'ifInErrors ifOutErrors' },
];
const LONGEST_NAME = 100;

function inRange(data: WatchData, { zoom, lastSeconds }: Range): WatchData {
  const to = data.times.at(-1) ?? 0;
  return within(data, zoom ?? { from: to - lastSeconds * 1000, to });
}

async function exportCsv(data: WatchData): Promise<void> {
  saveFile('mibdeck-watch.csv', await csvOf(recordsOf(data)));
}

/** A chart that is polled while somebody looks at it. */
export function LiveWatch(): ReactNode {
  const router = useRouter();
  const [params, setParams] = useQueryStates(PARAMS, { history: 'push' });
  const { agent, oid } = params;
  const every = watchTargetSchema.shape.intervalSeconds.catch(EVERY_SECONDS).parse(params.every);
  const target = useMemo(() => {
    const oids = splitOids(oid);
    return oids.length > 0 ? { agentId: agent, oids, intervalSeconds: every } : undefined;
  }, [agent, oid, every]);
  const { data, refusal } = useLiveWatch(target);
  const { lost } = useConnection();
  const range = useRange(LIVE_RANGES);
  // The first message may only say that the polls have begun.
  const shown = data && (data.times.length > 0 || data.problem) && inRange(data, range);
  const problem = refusal ?? data?.problem;
  const agentName = useKnownAgent(agent).agent?.name ?? agent;
  const [isNaming, setNaming] = useState(false);
  const cannotSave = useRoleReason('operator');

  async function save(name: string): Promise<void> {
    router.push(savedWatchHref(await request<Watch>('POST', '/watches', { ...target, name })));
  }

  return (
    <Page
      title="Live"
      parent={WATCHES}
      badge={
        lost ? (
          <Badge tone="warn">Reconnecting</Badge>
        ) : (
          data && <Badge>Not saved: polled while this page is open</Badge>
        )
      }
      actions={
        <Button
          variant={data ? 'primary' : 'secondary'}
          icon={BookmarkPlus}
          disabledReason={cannotSave ?? (data ? undefined : 'Start a watch first.')}
          onClick={() => setNaming(true)}
        >
          Save watch
        </Button>
      }
    >
      <TargetBar
        agent={agent}
        oid={oid}
        every={every}
        onAim={(to) => void setParams({ ...AFRESH, ...to })}
      />
      {!target && (
        <EmptyState
          icon={ChartLine}
          title="Choose what to watch"
          actions={STARTERS.map((starter) => (
            <Button key={starter.title} onClick={() => void setParams({ oid: starter.oid })}>
              {starter.title} of every interface
            </Button>
          ))}
        >
          Name a numeric value, or a column for a line on each row. Counters become rates.
        </EmptyState>
      )}
      {target && !shown && !refusal && <EmptyState icon={Hourglass} title="Asking the device" />}
      {!shown && refusal && <ErrorPanel problem={refusal} className="m-4" />}
      {shown && (
        <WatchView
          data={shown}
          problem={problem}
          intervalSeconds={every}
          range={range}
          exporter={
            <IconButton icon={Download} label="Export CSV" onClick={() => void exportCsv(shown)} />
          }
        />
      )}
      {isNaming && (
        <NameDialog
          title="Save this watch"
          description="It goes on with this page closed, and everyone who may see the agent can open it."

          name={`${agentName}: ${subjectOf(data?.series ?? []) || oid}`.slice(0, LONGEST_NAME)}
          onSave={save}
          onClose={() => setNaming(false)}
        />
      )}
    </Page>
  );
}
