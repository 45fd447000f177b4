import type { Value } from '@/lib/value';
import type { Session } from '@/server/snmp/session/session';
import { MIB_2, numberOf, octetsOf, readRows, textOf } from '../rows';
import { prefixLength, shortNetwork, type Names } from './addresses';
import type { NetstatOptions } from './options';
import type { Report } from './report';

interface Interface {
  name: string;
  isUp: boolean;
  mtu?: number;
  network?: string;
  address?: string;
  inPackets: number;
  inErrors?: number;
  inBytes?: number;
  outPackets: number;
  outErrors?: number;
  outBytes?: number;
  queue?: number;
  drops?: number;
}

const COUNTERS = {
  mtu: 4,
  state: 8,
  inBytes: 10,
  inUnicast: 11,
  inOther: 12,
  inErrors: 14,
  outBytes: 16,
  outUnicast: 17,
  outOther: 18,
  drops: 19,
  outErrors: 20,
  queue: 21,
};
const IF_ENTRY = [2, 2, 1];
const IF_NAME = [31, 1, 1, 1, 1];
const IP_ADDR_ENTRY = [...MIB_2, 4, 20, 1];

/** By ifIndex: ifName, or else ifDescr. */
export async function readInterfaceNames(session: Session): Promise<Map<number, string>> {
  const rows = await readRows(session, MIB_2, { name: IF_NAME, descr: [...IF_ENTRY, 2] });
  return new Map(rows.map(({ index, name, descr }) => [index[0]!, textOf(name) || textOf(descr)]));
}

/** By ifIndex. */
export async function readInterfaces(
  session: Session,
  names: Names,
): Promise<Map<number, Interface>> {
  const labels = await readInterfaceNames(session);
  const addresses = await readRows(session, IP_ADDR_ENTRY, { own: 1, owner: 2, mask: 3 });
  const byOwner = new Map(addresses.toReversed().map((row) => [numberOf(row.owner), row]));
  const rows = await readRows(session, [...MIB_2, ...IF_ENTRY], COUNTERS);
  const sum = (a?: Value, b?: Value): number => (numberOf(a) ?? 0) + (numberOf(b) ?? 0);
  const interfaces = await Promise.all(
    rows.map(async (row) => {
      const ip = byOwner.get(row.index[0]);
      const [own, mask] = [octetsOf(ip?.own), octetsOf(ip?.mask)];
      return {
        name: labels.get(row.index[0]!) ?? '',
        isUp: numberOf(row.state) === 1,
        mtu: numberOf(row.mtu),
        network: ip && shortNetwork(own, prefixLength(mask)),
        address: ip && (await names.host(own.join('.'))),
        inPackets: sum(row.inUnicast, row.inOther),
        inErrors: numberOf(row.inErrors),
        inBytes: numberOf(row.inBytes),
        outPackets: sum(row.outUnicast, row.outOther),
        outErrors: numberOf(row.outErrors),
        outBytes: numberOf(row.outBytes),
        queue: numberOf(row.queue),
        drops: numberOf(row.drops),
      };
    }),
  );
  return new Map(interfaces.map((one, at) => [rows[at]!.index[0]!, one]));
}

function interfaceLines(all: Interface[], shown: Interface[], options: NetstatOptions): string[] {
  const packets = !options.bytesOnly;
  const bytes = options.bytes || options.bytesOnly;
  const columns: [heading: string, field: keyof Interface, isShown?: boolean][] = [
    ['Name', 'name', true],
    ['  Mtu', 'mtu', true],
    ['Network', 'network', true],
    ['Address', 'address', true],
    ['Ipkts', 'inPackets', packets],
    ['Ierrs', 'inErrors', packets],
    ['Ibytes', 'inBytes', bytes],
    ['Opkts', 'outPackets', packets],
    ['Oerrs', 'outErrors', packets],
    ['Obytes', 'outBytes', bytes],
    ['Queue', 'queue', packets],
    ['Drop', 'drops', options.drops],
  ];
  const laidOut = columns
    .filter(([, , isShown]) => isShown)
    .map(([heading, field]) => {
      const cell = (row: Interface): string => String(row[field] ?? (field === 'mtu' ? 0 : ''));
      const spare = field === 'name' ? 1 : 0;
      const measured = field === 'mtu' || field === 'drops' ? [] : all;
      const width = measured.reduce(
        (most, row) => Math.max(most, cell(row).length + spare),
        heading.length,
      );
      const isText = ['name', 'network', 'address'].includes(field);
      return [heading, ...shown.map(cell)].map((text) =>
        isText ? text.padEnd(width) : text.padStart(width),
      );
    });
  return laidOut[0]!.map((_name, at) => laidOut.map((column) => column[at]).join(' '));
}

export async function interfaceReport(
  session: Session,
  options: NetstatOptions,
  names: Names,
): Promise<Report> {
  const all = [...(await readInterfaces(session, names)).values()];
  const records = all.filter(({ name }) => name === (options.interfaceName ?? name));
  return { lines: interfaceLines(all, records, options), records };
}
