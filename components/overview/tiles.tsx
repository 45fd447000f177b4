import type { ReactNode } from 'react';
import { formatBytes, formatCount } from '@/lib/words';
import { classes } from '../ui/classes';
import { FigureLink } from './figure-link';
import { nameOf, PORT_KINDS, stateColour, type Port } from './interfaces/port';
import { Meter } from './meter';
import { usedShare } from './resource-cards';
import type { Sections } from './sections';
import { formatBitRate, formatShare } from './units';

/** With more interfaces than this, the strip shows shares and not each one. */
const MOST_LIGHTS = 64;

/** The few figures that say how a device is. Each is there only if the device has it. */
export function Tiles({
  sections,
  ports,
  hasRates,
}: {
  sections: Sections;
  ports: readonly Port[];
  hasRates: boolean;
}): ReactNode {
  const [system] = sections.system.rows;
  const loads = sections.processors.rows.flatMap(({ loadPercent }) => loadPercent ?? []);
  const load = loads.reduce((sum, { value }) => sum + value / 100, 0) / loads.length;
  const memory = sections.storage.rows.find((row) => row.kind === 'memory' && row.sizeBytes?.value);
  const memoryShare = memory && usedShare(memory);
  return (
    <dl className="grid grid-cols-[repeat(auto-fit,minmax(9rem,1fr))] gap-3 empty:hidden sm:grid-cols-[repeat(auto-fit,minmax(11rem,1fr))]">
      {system?.uptime && (
        <Tile label="Uptime" value={<FigureLink figure={system.uptime} />}>
          {system.hostUptime ? (
            <FigureLink figure={system.hostUptime} format={(time) => `The host: ${time}`} />
          ) : (
            'Since the agent started'
          )}
        </Tile>
      )}
      {ports.length > 0 && (
        <Tile
          label="Interfaces up"
          value={formatCount(ports.filter(PORT_KINDS.up).length)}
          rest={`of ${formatCount(ports.length)}`}
        >
          <Lights ports={ports} />
        </Tile>
      )}
      {hasRates && ports.length > 0 && <Busiest ports={ports} />}
      {loads.length > 0 && (
        <Tile
          label="Processor load"
          value={<FigureLink figure={loads[0]} format={() => formatShare(load)} />}
          rest={loads.length > 1 ? `mean of ${formatCount(loads.length)}` : undefined}
        >
          <Meter share={load} className="flex-1" />
        </Tile>
      )}
      {memory?.sizeBytes && memoryShare !== undefined && (
        <Tile
          label="Memory used"
          value={<FigureLink figure={memory.usedBytes} format={() => formatShare(memoryShare)} />}
          rest={`of ${formatBytes(memory.sizeBytes.value)}`}
        >
          <Meter share={memoryShare} warns={false} className="flex-1" />
        </Tile>
      )}
    </dl>
  );
}

function Tile(props: {
  label: string;
  value: ReactNode;
  rest?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="min-w-0 rounded-lg border bg-surface px-4 pt-2.5 pb-2 shadow-xs">
      <dt className="text-xs text-muted">{props.label}</dt>
      <dd className="mt-0.5 flex items-baseline gap-1.5 text-xl font-semibold whitespace-nowrap">
        {props.value}{' '}
        <span className="flex-1 truncate text-xs font-normal text-muted">{props.rest}</span>
      </dd>
      <dd className="flex min-h-6 items-center text-xs text-muted">{props.children}</dd>
    </div>
  );
}

function Lights({ ports }: { ports: readonly Port[] }): ReactNode {
  const lights = new Map<string, { colour: string; count: number; title?: string }>();
  const isEach = ports.length <= MOST_LIGHTS;
  const upFirst = (a: Port, b: Port): number => Number(PORT_KINDS.up(b)) - Number(PORT_KINDS.up(a));
  for (const port of isEach ? ports : [...ports].sort(upFirst)) {
    const colour = stateColour(port);
    const key = isEach ? port.key : colour;
    const title = isEach ? `${nameOf(port)}: ${port.state?.value ?? 'unknown'}` : undefined;
    lights.set(key, { colour, title, count: (lights.get(key)?.count ?? 0) + 1 });
  }
  return (
    <span aria-hidden className="flex h-2.5 min-w-0 flex-1 gap-px">
      {[...lights].map(([key, { colour, count, title }]) => (
        <span
          key={key}
          title={title}
          style={{ flexGrow: count }}
          className={classes('rounded-[1px]', colour, isEach ? 'max-w-4' : 'min-w-0.5')}
        />
      ))}
    </span>
  );
}

/** A sum would count twice what crosses a VLAN or a bundle, and so would mean nothing. */
function Busiest({ ports }: { ports: readonly Port[] }): ReactNode {
  let top: { port: Port; direction: 'inOctets' | 'outOctets'; rate: number } | undefined;
  for (const port of ports) {
    for (const direction of ['inOctets', 'outOctets'] as const) {
      const rate = port.motion?.[direction];
      if (rate !== undefined && rate > (top?.rate ?? -1)) top = { port, direction, rate };
    }
  }
  const label = 'Busiest interface';
  if (!top) {
    return (
      <Tile label={label} value="…">
        A rate needs two readings
      </Tile>
    );
  }
  const { port, direction, rate } = top;
  if (rate === 0) {
    return (
      <Tile label={label} value="None">
        No counter has moved
      </Tile>
    );
  }
  return (
    <Tile
      label={label}
      value={<FigureLink figure={port[direction]} format={() => formatBitRate(rate)} />}
      rest={direction === 'inOctets' ? 'in' : 'out'}
    >
      <span className="truncate">
        {[nameOf(port), port.alias?.value].filter(Boolean).join(' · ')}
      </span>
    </Tile>
  );
}
