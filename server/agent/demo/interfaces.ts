import type { Value, Varbind } from '@/lib/value';
import { IF_X_ENTRY, INTERFACES } from '../mibs/interfaces';
import { scalar } from '../mibs/scalar';
import {
  counter,
  DISPLAY_STRING,
  gauge,
  integer,
  numberOf,
  objectId,
  text,
  ticks,
} from '../mibs/syntax';
import { table } from '../mibs/table';
import type { Column } from '../mibs/table-definition';
import { mergedObjects, type Objects } from '../objects';
import { DOWN, macAddress, type Port, UP } from './ports';
import type { Direction } from './traffic';

const IF_ENTRY = [...INTERFACES, 2, 1];
const ETHERNET = 6;
const [TRUE, FALSE] = [1, 2];

const OCTETS_PER_PACKET = 740;
/** How many of each a link carries for one octet. */
const PER_OCTET = {
  octets: 1,
  unicast: 0.975 / OCTETS_PER_PACKET,
  multicast: 0.018 / OCTETS_PER_PACKET,
  broadcast: 0.007 / OCTETS_PER_PACKET,
  discards: 0.000_002 / OCTETS_PER_PACKET,
};

type Kind = keyof typeof PER_OCTET;

const count = (port: Port, direction: Direction, kind: Kind): number =>
  Math.floor(port.flows[direction].octets * PER_OCTET[kind]);

const narrow = (direction: Direction, ...kinds: Kind[]): Column<Port> => ({
  read: (port) => counter(kinds.reduce((sum, kind) => sum + count(port, direction, kind), 0)),
});
const wide = (direction: Direction, kind: Kind): Column<Port> => ({
  read: (port) => ({ type: 'Counter64', value: BigInt(count(port, direction, kind)) }),
});
const always = (value: Value): Column<Port> => ({ read: () => value });

/** ifNumber, ifTable and ifXTable (RFC 2863). */
export function interfaceObjects(ports: Port[], onAdminChange: (port: Port) => void): Objects {
  const rows = { rows: () => ports, index: ({ index }: Port) => [index] };
  const ifTable = table<Port>({
    entry: IF_ENTRY,
    ...rows,
    columns: {
      1: { read: (port) => integer(port.index) },
      2: { read: (port) => text(port.description) },
      3: always(integer(ETHERNET)),
      4: { read: (port) => integer(port.vlan === undefined ? 9000 : 1500) },
      5: { read: (port) => gauge(port.megabits * 1e6) },
      6: { read: (port) => text(macAddress(port.index)) },
      7: {
        read: (port) => integer(port.adminStatus),
        syntax: { type: 'Integer', values: [UP, DOWN] },
        write: (port, value) => void (port.adminStatus = numberOf(value)),
      },
      8: { read: (port) => integer(port.operStatus) },
      9: { read: (port) => ticks(port.lastChange) },
      10: narrow('in', 'octets'),
      11: narrow('in', 'unicast'),
      12: narrow('in', 'multicast', 'broadcast'),
      13: narrow('in', 'discards'),
      14: {
        read: (port) => counter(Math.floor(count(port, 'in', 'unicast') * port.errorShare)),
      },
      15: always(counter(0)),
      16: narrow('out', 'octets'),
      17: narrow('out', 'unicast'),
      18: narrow('out', 'multicast', 'broadcast'),
      19: narrow('out', 'discards'),
      20: always(counter(0)),
      21: always(gauge(0)),
      22: always(objectId([0, 0])),
    },
    onChange: onAdminChange,
  });
  const ifXTable = table<Port>({
    entry: IF_X_ENTRY,
    ...rows,
    columns: {
      1: { read: (port) => text(port.name) },
      2: narrow('in', 'multicast'),
      3: narrow('in', 'broadcast'),
      4: narrow('out', 'multicast'),
      5: narrow('out', 'broadcast'),
      6: wide('in', 'octets'),
      7: wide('in', 'unicast'),
      8: wide('in', 'multicast'),
      9: wide('in', 'broadcast'),
      10: wide('out', 'octets'),
      11: wide('out', 'unicast'),
      12: wide('out', 'multicast'),
      13: wide('out', 'broadcast'),
      14: {
        read: (port) => integer(port.trapEnable),
        syntax: { type: 'Integer', values: [1, 2] },
        write: (port, value) => void (port.trapEnable = numberOf(value)),
      },
      15: { read: (port) => gauge(port.megabits) },
      16: always(integer(FALSE)),
      17: always(integer(TRUE)),
      18: {
        read: (port) => port.alias,
        syntax: { ...DISPLAY_STRING, size: [0, 64] },
        write: (port, value) => void (port.alias = value),
      },
      19: always(ticks(0)),
    },
  });
  const ifNumber = scalar([...INTERFACES, 1], () => integer(ports.length));
  return mergedObjects(ifNumber, ifTable, ifXTable);
}

/** The three that linkDown and linkUp must carry, then the two by which people know a port. */
export function linkVarbinds(port: Port): Varbind[] {
  const { index } = port;
  return [
    { oid: [...IF_ENTRY, 1, index], value: integer(index) },
    { oid: [...IF_ENTRY, 7, index], value: integer(port.adminStatus) },
    { oid: [...IF_ENTRY, 8, index], value: integer(port.operStatus) },
    { oid: [...IF_X_ENTRY, 1, index], value: text(port.name) },
    { oid: [...IF_X_ENTRY, 18, index], value: port.alias },
  ];
}
