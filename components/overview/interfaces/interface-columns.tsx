import { ChartLine } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Counter } from '@/lib/api/overview';
import { formatBytes, formatCount } from '@/lib/words';
import { classes } from '../../ui/classes';
import type { Column } from '../../ui/grid/column';
import { Link } from '../../ui/link';
import { watchHref } from '../../watches/links';
import { FigureLink } from '../figure-link';
import { Meter } from '../meter';
import { formatBitRate } from '../units';
import { nameOf, remarkOf, stateColour, type Port } from './port';

const WRAP_OCTETS = 2 ** 32;

interface ColumnParts {
  agentId: string;
  /** A snapshot has only totals. */
  hasRates: boolean;
  /** In characters. */
  longestName: number;
  hasRemarks: boolean;
}

export function interfaceColumns({
  agentId,
  hasRates,
  longestName,
  hasRemarks,
}: ColumnParts): Column<Port>[] {
  const traffic = (id: 'inOctets' | 'outOctets', header: string): Column<Port> => ({
    id,
    header: hasRates ? header : `${header}, total`,
    width: hasRates ? 138 : 104,
    cell: (port) => <Traffic port={port} direction={id} hasRates={hasRates} />,
  });
  const watch: Column<Port> = {
    id: 'watch',
    header: 'Watch',
    hideHeader: true,
    width: 40,
    cell: (port) => <WatchLink agentId={agentId} port={port} />,
  };
  const columns: Column<Port>[] = [
    {
      id: 'name',
      header: 'Name',
      width: Math.min(230, Math.max(100, 32 + longestName * 8)),
      grow: hasRemarks ? undefined : 5,
      cell: (port) =>
        port.name ? <FigureLink figure={port.name} className="font-medium" /> : nameOf(port),
    },
    {
      id: 'state',
      header: 'State',
      width: 104,
      cell: (port) =>
        port.state && (
          <>
            <span className={classes('size-2 shrink-0 rounded-full', stateColour(port))} />
            <FigureLink figure={port.state} className="text-soft" />
          </>
        ),
    },
    {
      id: 'remark',
      header: 'Description',
      width: 96,
      grow: 3,
      cell: (port) => <FigureLink figure={remarkOf(port)} className="text-soft" />,
    },
    {
      id: 'speed',
      header: 'Speed',
      width: 90,
      cell: ({ bitsPerSecond, isFaster }) => (
        <FigureLink
          figure={bitsPerSecond}
          format={(bits) => (isFaster ? '> 4 Gb/s' : formatBitRate(bits))}
          title={isFaster ? 'Faster than ifSpeed can say, and there is no ifHighSpeed.' : undefined}
        />
      ),
    },
    traffic('inOctets', 'In'),
    traffic('outOctets', 'Out'),
    { id: 'errors', header: 'Errors in / out', width: 116, cell: (port) => <Errors port={port} /> },
    {
      id: 'type',
      header: 'Type',
      width: 96,
      grow: 2,
      cell: ({ type }) => <FigureLink figure={type} className="text-muted" />,
    },
    {
      id: 'physicalAddress',
      header: 'MAC address',
      width: 150,
      cell: (port) => (
        <FigureLink figure={port.physicalAddress} className="font-mono text-xs text-muted" />
      ),
    },
    ...(hasRates ? [watch] : []),
  ];
  return columns.filter(({ id }) => hasRemarks || id !== 'remark');
}

interface TrafficProps {
  port: Port;
  direction: 'inOctets' | 'outOctets';
  hasRates: boolean;
}

function Traffic({ port, direction, hasRates }: TrafficProps): ReactNode {
  const { motion, bitsPerSecond: speed, isFaster, [direction]: counter } = port;
  if (!counter) return null;
  const total = formatBytes(Number(counter.value.raw));
  if (!hasRates) return <FigureLink figure={counter} format={() => total} />;
  const rate = motion?.[direction];
  if (rate === undefined) {
    const title = `${total} in all. A rate needs two readings.`;
    return (
      <FigureLink figure={counter} format={() => '…'} title={title} className="w-19 text-muted" />
    );
  }
  const mostOctets = (((speed?.value ?? 0) / 8) * (motion?.elapsedMs ?? 0)) / 1000;
  const mayMissWraps = rate > 0 && counter.value.type === 'Counter32' && mostOctets > WRAP_OCTETS;
  const caveat = mayMissWraps ? ' The 32-bit counter may have wrapped more than once.' : '';
  return (
    <>
      <FigureLink
        figure={counter}
        format={() => (mayMissWraps ? '≥ ' : '') + formatBitRate(rate)}
        title={`${total} in all.${caveat}`}
        className={classes('min-w-18 shrink-0', rate === 0 && 'text-muted')}
      />
      {speed && !isFaster && rate > 0 && <Meter share={rate / speed.value} className="flex-1" />}
    </>
  );
}

function Errors({ port: { inErrors, outErrors, motion } }: { port: Port }): ReactNode {
  const isRising = motion?.hasNewErrors;
  const show = (figure: Port['inErrors']): ReactNode => (
    <FigureLink
      figure={figure}
      format={({ raw }: Counter) => formatCount(Number(raw))}
      title={figure && formatCount(Number(figure.value.raw))}
      className={figure?.value.raw === '0' ? 'shrink-0 text-muted' : 'font-medium text-warn'}
    />
  );
  return (
    <span className="flex min-w-0 gap-1 text-muted">
      {show(inErrors)}
      {(inErrors ?? outErrors) && '/'}
      {show(outErrors)}
      {isRising && (
        <span role="img" aria-label="rising" title="Rising" className="text-warn">
          ↑
        </span>
      )}
    </span>
  );
}

function WatchLink({ agentId, port }: { agentId: string; port: Port }): ReactNode {
  const oids = [port.inOctets, port.outOctets].flatMap((figure) => figure?.oid ?? []);
  if (oids.length === 0) return null;
  return (
    <Link
      href={watchHref(agentId, oids)}
      aria-label={`Watch ${nameOf(port)}`}
      title="Watch its traffic"
      className="-m-1 rounded-sm p-1.25 text-muted hover:bg-hover hover:text-accent-ink"
    >
      <ChartLine className="size-3.5" />
    </Link>
  );
}
