import type { Oid } from '@/lib/oid';
import type { Value } from '@/lib/value';
import { mergedObjects, type Objects } from '../objects';
import { hostInterfaces, SYSFS, type HostInterface } from './host-interfaces';
import { scalar } from './scalar';
import { counter, gauge, integer, text } from './syntax';
import { table } from './table';
import type { Column } from './table-definition';

export const INTERFACES = [1, 3, 6, 1, 2, 1, 2];
export const IF_X_ENTRY = [1, 3, 6, 1, 2, 1, 31, 1, 1, 1];
const LIST_MAX_AGE_MS = 1000;

const [UP, DOWN, OTHER] = [1, 2, 1];
const [IFF_UP, IFF_PROMISC] = [0x1, 0x100];
/** Linux's ARPHRD numbers as IANAifType: Ethernet, InfiniBand, PPP, loopback and tunnels. */
const TYPES: Record<string, number> = {
  1: 6,
  32: 199,
  512: 23,
  772: 24,
  768: 131,
  769: 131,
  776: 131,
  778: 131,
};
const STATES: Record<string, number> = {
  up: UP,
  down: DOWN,
  testing: 3,
  dormant: 5,
  notpresent: 6,
  lowerlayerdown: 7,
};

const hasFlag = (port: HostInterface, flag: number): boolean =>
  (Number(port.fact('flags')) & flag) !== 0;

function figure(port: HostInterface, file: string): bigint | undefined {
  const digits = port.fact(file) ?? '';
  return /^\d+$/.test(digits) ? BigInt(digits) : undefined;
}

function operStatus(port: HostInterface): number {
  if (!hasFlag(port, IFF_UP)) return DOWN;
  // Loopback and many tunnels say "unknown" while they work.
  return STATES[port.fact('operstate') ?? ''] ?? (port.fact('carrier') === '0' ? DOWN : UP);
}

function physicalAddress(port: HostInterface): Value {
  const bytes = Buffer.from((port.fact('address') ?? '').replaceAll(':', ''), 'hex');
  return text(bytes.some(Boolean) ? bytes : '');
}

function figureColumn(file: string, make: (value: bigint) => Value): Column<HostInterface> {
  return {
    read(port) {
      const value = figure(port, file);
      return value === undefined ? undefined : make(value);
    },
  };
}

const count32 = (name: string): Column<HostInterface> =>
  figureColumn(`statistics/${name}`, counter);
const count64 = (name: string): Column<HostInterface> =>
  figureColumn(`statistics/${name}`, (value) => ({ type: 'Counter64', value }));
const megabits = (port: HostInterface): bigint => figure(port, 'speed') ?? 0n;

/** This host's interfaces (RFC 2863), as they are at each request. They cannot be set. */
export function hostInterfaceObjects(folder = SYSFS): Objects {
  let listed = { at: -Infinity, ports: [] as HostInterface[] };
  function rows(): HostInterface[] {
    const at = performance.now();
    if (at - listed.at > LIST_MAX_AGE_MS) listed = { at, ports: hostInterfaces(folder) };
    return listed.ports;
  }
  const index = (port: HostInterface): Oid => [port.index];

  return mergedObjects(
    scalar([...INTERFACES, 1], () => integer(rows().length)),
    table<HostInterface>({
      entry: [...INTERFACES, 2, 1],
      rows,
      index,
      columns: {
        1: { read: (port) => integer(port.index) },
        2: { read: (port) => text(port.name) },
        3: { read: (port) => integer(TYPES[port.fact('type') ?? ''] ?? OTHER) },
        4: figureColumn('mtu', integer),
        5: { read: (port) => gauge(megabits(port) * 1_000_000n) },
        6: { read: physicalAddress },
        7: { read: (port) => integer(hasFlag(port, IFF_UP) ? UP : DOWN) },
        8: { read: (port) => integer(operStatus(port)) },
        10: count32('rx_bytes'),
        11: count32('rx_packets'),
        13: count32('rx_dropped'),
        14: count32('rx_errors'),
        16: count32('tx_bytes'),
        17: count32('tx_packets'),
        19: count32('tx_dropped'),
        20: count32('tx_errors'),
      },
    }),
    table<HostInterface>({
      entry: IF_X_ENTRY,
      rows,
      index,
      columns: {
        1: { read: (port) => text(port.name) },
        2: count32('multicast'),
        6: count64('rx_bytes'),
        7: count64('rx_packets'),
        8: count64('multicast'),
        10: count64('tx_bytes'),
        11: count64('tx_packets'),
        15: { read: (port) => gauge(megabits(port)) },
        16: { read: (port) => integer(hasFlag(port, IFF_PROMISC) ? 1 : 2) },
        18: { read: (port) => text(port.fact('ifalias') ?? '') },
      },
    }),
  );
}
