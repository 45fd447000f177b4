import type { Oid } from '@/lib/oid';
import type { Session } from '@/server/snmp/session/session';
import { MIB_2, numberOf, octetsOf, readRows, type Row } from '../rows';
import { prefixLength, shortNetwork, takeAddress, type Names } from './addresses';
import { readInterfaceNames } from './interfaces';
import type { Family, NetstatOptions } from './options';
import { joinReports, type Report } from './report';

interface Route {
  destination: string;
  gateway: string;
  flags: string;
  interface: string;
}

type RouteRow = Row<'via' | 'type' | 'origin'>;

interface Naming {
  names: Names;
  interfaces: ReadonlyMap<number, string>;
}

const INET_CIDR_ROUTE_ENTRY = [...MIB_2, 4, 24, 7, 1];
const IP_CIDR_ROUTE_ENTRY = [...MIB_2, 4, 24, 4, 1];
const IP_ROUTE_ENTRY = [...MIB_2, 4, 21, 1];

/** A route's type and its protocol, which have these numbers in all three tables. */
const REMOTE = 4;
const BY_REDIRECT = 4;

function flagsAndInterface(
  row: RouteRow,
  isHost: boolean,
  naming: Naming,
): Pick<Route, 'flags' | 'interface'> {
  const [type, via = 0] = [numberOf(row.type), numberOf(row.via)];
  const letters = [
    isHost ? 'H' : '',
    numberOf(row.origin) === BY_REDIRECT ? 'D' : '',
    type === REMOTE ? 'G' : '',
  ];
  return { flags: `<U${letters.join('')}>`, interface: naming.interfaces.get(via) ?? '' };
}

function routeTable(title: string, records: Route[], widths: [number, number]): Report {
  if (records.length === 0) return { lines: [], records };
  const heading = { destination: 'Destination', gateway: 'Gateway', flags: 'Flags' };
  const lines = [{ ...heading, interface: 'Interface' }, ...records].map(
    ({ destination, gateway, flags, interface: name }) =>
      `${destination.padEnd(widths[0])} ${gateway.padEnd(widths[1])} ${flags.padEnd(6)}  ${name}`,
  );
  return { lines: [title, ...lines], records };
}

async function inetRoute(row: RouteRow, naming: Naming): Promise<Route> {
  const arcs = [...row.index];
  const { family, text, isAny } = takeAddress(arcs);
  const length = arcs.shift();
  // The policy, an OID, comes before the next hop.
  arcs.splice(0, arcs.shift() ?? 0);
  const hop = takeAddress(arcs);
  const isHost = length === (family === 4 ? 32 : 128);
  const network = isAny ? 'default' : `${text}/${length}`;
  const noGateway = family === 4 ? '0.0.0.0' : '::';
  return {
    destination: isHost ? await naming.names.host(text) : network,
    gateway: hop.isAny ? noGateway : await naming.names.host(hop.text),
    ...flagsAndInterface(row, isHost, naming),
  };
}

async function olderRoute(row: RouteRow, mask: Oid, hop: Oid, naming: Naming): Promise<Route> {
  const address = row.index.slice(0, 4);
  const isHost = mask.join('.') === '255.255.255.255';
  const network = address.some(Boolean) ? shortNetwork(address, prefixLength(mask)) : 'default';
  return {
    destination: isHost ? await naming.names.host(address.join('.')) : network,
    gateway: hop.some(Boolean) ? await naming.names.host(hop.join('.')) : '*',
    ...flagsAndInterface(row, isHost, naming),
  };
}

/** ipCidrRouteTable, or else MIB-II's ipRouteTable. */
async function olderReport(
  session: Session,
  naming: Naming,
  maxRepetitions?: number,
): Promise<Report> {
  const cidrColumns = { via: 5, type: 6, origin: 7 };
  const cidr = await readRows(session, IP_CIDR_ROUTE_ENTRY, cidrColumns, maxRepetitions);
  const columns = { via: 2, hop: 7, type: 8, origin: 9, mask: 11 };
  const oldest =
    cidr.length > 0 ? [] : await readRows(session, IP_ROUTE_ENTRY, columns, maxRepetitions);
  const routes = await Promise.all([
    ...cidr.map((row) => olderRoute(row, row.index.slice(4, 8), row.index.slice(9, 13), naming)),
    ...oldest.map((row) => olderRoute(row, octetsOf(row.mask), octetsOf(row.hop), naming)),
  ]);
  const table = cidr.length > 0 ? 'ipCidrRouteTable' : 'ipRouteTable';
  return routeTable(`Routing tables (${table})`, routes, [26, 18]);
}

export async function routeReport(
  session: Session,
  { families, legacy, maxRepetitions }: NetstatOptions,
  names: Names,
): Promise<Report> {
  const naming = { names, interfaces: await readInterfaceNames(session) };
  const columns = { via: 7, type: 8, origin: 9 };
  const rows = legacy
    ? []
    : await readRows(session, INET_CIDR_ROUTE_ENTRY, columns, maxRepetitions);
  if (rows.length === 0 && families.includes(4)) {
    return olderReport(session, naming, maxRepetitions);
  }

  async function familyReport(family: Family): Promise<Report> {
    const own = rows.filter(({ index }) => takeAddress([...index]).family === family);
    const routes = await Promise.all(own.map((row) => inetRoute(row, naming)));
    const title = `IPv${family} Routing tables (inetCidrRouteTable)`;
    return routeTable(title, routes, family === 4 ? [26, 26] : [34, 39]);
  }
  const reports = await Promise.all(families.map(familyReport));
  if (reports[0]?.lines.length && reports[1]?.lines.length) reports[0].lines.push('');
  return joinReports(reports);
}
