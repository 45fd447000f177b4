import { RefreshCw } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { Agent } from '@/lib/api/agents';
import { FIRST_SECTIONS, type Section, type SectionRows } from '@/lib/api/overview';
import { isSnapshotId } from '@/lib/api/snapshots';
import { agentSettingsHref } from '../agents/queries';
import { snapshotHref } from '../snapshots/links';
import { Button } from '../ui/button';
import { ErrorPanel } from '../ui/error-panel';
import { Link } from '../ui/link';
import { Notice } from '../ui/notice';
import type { SectionProps } from './card';
import { OverviewAgent } from './figure-link';
import { Identity } from './identity';
import { InterfacesCard } from './interfaces/interfaces-card';
import { portsOf } from './interfaces/port';
import { InventoryCard } from './inventory-card';
import { AddressesCard, NeighboursCard } from './network-cards';
import { Awaiting, hasSettings, NoStandardObjects, Unanswered } from './nothing-read';
import { ProcessorsCard, StorageCard } from './resource-cards';
import type { Sections } from './sections';
import { Tiles } from './tiles';
import { useOverview } from './use-overview';

const NOUNS: Partial<Record<Section, string>> = {
  system: 'identity',
  neighbours: 'LLDP neighbours',
};

/** What a device or a snapshot is, at a glance. */
export function Overview({ agent }: { agent: Agent }): ReactNode {
  const [readings, setReadings] = useState(0);
  return (
    <OverviewAgent value={agent.id}>
      <Reading key={readings} agent={agent} onRefresh={() => setReadings(readings + 1)} />
    </OverviewAgent>
  );
}

function Reading({ agent, onRefresh }: { agent: Agent; onRefresh: () => void }): ReactNode {
  const isLive = !isSnapshotId(agent.id);
  const { sections, motions, retry } = useOverview(agent.id, isLive);
  const { system, interfaces } = sections;
  const ports = useMemo(() => portsOf(interfaces.rows, motions), [interfaces.rows, motions]);
  const names = useMemo(
    () => new Map(interfaces.rows.map(({ key, name }) => [key, name])),
    [interfaces.rows],
  );
  const card = <Name extends Section>(name: Name): SectionProps<SectionRows[Name]> => ({
    section: sections[name],
    onRetry: () => retry(name),
  });

  const empty = FIRST_SECTIONS.filter((name) => sections[name].rows.length === 0);
  const awaited = empty.filter((name) => sections[name].isReading);
  const absent = empty.filter((name) => !sections[name].isReading && !sections[name].problem);
  const hasNoAnswer = empty.length === FIRST_SECTIONS.length && absent.length === 0;
  const tryAgain = (
    <Button size="small" onClick={onRefresh}>
      Try again
    </Button>
  );

  if (awaited.length === FIRST_SECTIONS.length) return <Awaiting agent={agent} />;
  if (absent.length === FIRST_SECTIONS.length) return <NoStandardObjects agent={agent} />;
  if (system.problem && hasNoAnswer) {
    return <Unanswered agent={agent} problem={system.problem} tryAgain={tryAgain} />;
  }
  return (
    <div className="min-h-0 flex-1 overflow-y-auto bg-panel">
      <div className="mx-auto flex max-w-400 flex-col gap-3 p-4">
        <Identity
          system={system.rows[0]}
          agentName={agent.name}
          address={hasSettings(agent) ? agent.address : undefined}
          actions={
            <>
              <span role="status" className="text-xs text-muted max-md:sr-only">
                {awaited.length > 0 && `Reading ${listOf(awaited, 'conjunction')}…`}
              </span>
              {isLive && (
                <Button size="small" icon={RefreshCw} onClick={onRefresh}>
                  Refresh
                </Button>
              )}
            </>
          }
        />
        {system.problem && <ErrorPanel problem={system.problem} action={tryAgain} />}
        {(hasSettings(agent) || !isLive) && isGarbled(sections) && (
          <Notice tone="warn" title="Some of this device's text is in another character set.">
            Choose which in{' '}
            <Link
              href={isLive ? agentSettingsHref(agent.id) : snapshotHref(agent.id)}
              className="link underline"
            >
              its settings
            </Link>
            .
          </Notice>
        )}
        <Tiles sections={sections} ports={ports} hasRates={isLive} />
        <InterfacesCard
          {...card('interfaces')}
          section={{ ...interfaces, rows: ports }}
          hasRates={isLive}
          trafficProblem={sections.traffic.problem}
        />
        <div className="flex items-start gap-3 not-has-[section]:hidden max-lg:flex-col max-lg:items-stretch">
          <div className="flex min-w-0 flex-1 flex-col gap-3 empty:hidden">
            <AddressesCard {...card('addresses')} names={names} />
            <ProcessorsCard {...card('processors')} />
          </div>
          <div className="min-w-0 flex-1 empty:hidden">
            <StorageCard {...card('storage')} />
          </div>
        </div>
        <NeighboursCard {...card('neighbours')} names={names} />
        <InventoryCard {...card('inventory')} />
        {absent.length > 0 && (
          <p className="px-1 text-xs text-muted">
            {isLive ? 'The device reports' : 'The snapshot holds'} no{' '}
            {listOf(absent, 'disjunction')}.
          </p>
        )}
      </div>
    </div>
  );
}

function listOf(sections: readonly Section[], type: Intl.ListFormatType): string {
  return new Intl.ListFormat('en-GB', { type }).format(sections.map((name) => NOUNS[name] ?? name));
}

function isGarbled({ system, interfaces, storage, neighbours }: Sections): boolean {
  const texts = [
    ...system.rows.flatMap((row) => [row.name, row.description, row.contact, row.location]),
    ...interfaces.rows.flatMap((row) => [row.description, row.alias]),
    ...[...storage.rows, ...neighbours.rows].map((row) => row.name),
  ];
  return texts.some((text) => text?.value.includes('\ufffd'));
}
