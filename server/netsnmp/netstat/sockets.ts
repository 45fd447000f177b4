import type { Session } from '@/server/snmp/session/session';
import { MIB_2, numberOf, readRows } from '../rows';
import { takeAddress, type Names } from './addresses';
import type { NetstatOptions } from './options';
import { joinReports, type Report } from './report';

interface Socket {
  protocol: string;
  local: string;
  remote?: string;
  state?: string;
  pid: number;
}

interface SocketTable {
  protocol: 'tcp' | 'udp';
  title: 'Active' | 'Listening';
  /** From mib-2. */
  entry: number[];
  columns: { pid: number; state?: number };
}

const CONNECTIONS: SocketTable = {
  protocol: 'tcp',
  title: 'Active',
  entry: [6, 19, 1],
  columns: { state: 7, pid: 8 },
};
const LISTENERS: SocketTable = {
  protocol: 'tcp',
  title: 'Listening',
  entry: [6, 20, 1],
  columns: { pid: 4 },
};
const ENDPOINTS: SocketTable = {
  protocol: 'udp',
  title: 'Active',
  entry: [7, 7, 1],
  columns: { pid: 8 },
};

/** tcpConnectionState, from 1. */
const STATES = [
  'CLOSED',
  'LISTEN',
  'SYNSENT',
  'SYNRECEIVED',
  'ESTABLISHED',
  'FINWAIT1',
  'FINWAIT2',
  'CLOSEWAIT',
  'LASTACK',
  'CLOSING',
  'TIMEWAIT',
];
const END_WIDTH = 27;
const HOST_WIDTH = 18;

async function takeEnd(arcs: number[], protocol: string, names: Names): Promise<string> {
  const { text, isAny } = takeAddress(arcs);
  const port = arcs.shift();
  const host = isAny ? '*' : await names.host(text);
  return `${host}.${port ? names.service(port, protocol) : '*'}`;
}

function shortenHost(end: string): string {
  const dot = end.lastIndexOf('.');
  return dot > HOST_WIDTH ? end.slice(0, HOST_WIDTH) + end.slice(dot) : end;
}

function socketLine(
  table: SocketTable,
  socket: Omit<Socket, 'pid'>,
  pid: string,
  wide = false,
): string {
  const end = (text = ''): string =>
    (wide ? text : shortenHost(text).slice(0, END_WIDTH)).padEnd(END_WIDTH);
  return [
    socket.protocol.padEnd(5),
    end(socket.local),
    ...(table === LISTENERS ? [] : [end(socket.remote)]),
    ...(table === CONNECTIONS ? [(socket.state ?? '0').padStart(11)] : []),
    pid.padStart(5),
  ].join(' ');
}

async function tableReport(
  session: Session,
  table: SocketTable,
  { families, wide }: NetstatOptions,
  names: Names,
): Promise<Report> {
  const { protocol, title, entry, columns } = table;
  const rows = await readRows<string>(session, [...MIB_2, ...entry], columns);
  const sockets = await Promise.all(
    rows.map(async (row): Promise<Socket[]> => {
      const arcs = [...row.index];
      const family = takeAddress([...arcs]).family ?? 4;
      if (!families.includes(family)) return [];
      const local = await takeEnd(arcs, protocol, names);
      const remote = table === LISTENERS ? undefined : await takeEnd(arcs, protocol, names);
      const code = numberOf(row.state);
      const state = code === undefined ? undefined : (STATES[code - 1] ?? String(code));
      return [{ protocol: protocol + family, local, remote, state, pid: numberOf(row.pid) ?? 0 }];
    }),
  );
  const records = sockets.flat();
  // snmpnetstat reads the exception that it gets for an empty table as a row of wildcards.
  const hasBlank = rows.length === 0 && (session.version !== '1' || table === ENDPOINTS);
  const blank: Socket = { protocol: `${protocol}4`, local: '*.*', remote: '*.*', pid: 0 };
  const shown = hasBlank && families.includes(4) ? [blank] : records;
  if (shown.length === 0 && table !== ENDPOINTS) return { lines: [], records };
  const heading = { protocol: 'Proto', local: 'Local Address', remote: 'Remote Address' };
  const lines = [
    `${title} Internet (${protocol}) Connections`,
    socketLine(table, { ...heading, state: 'State' }, 'PID'),
    ...shown.map((socket) => socketLine(table, socket, String(socket.pid), wide)),
  ];
  return { lines, records };
}

export async function socketReport(
  session: Session,
  options: NetstatOptions,
  names: Names,
): Promise<Report> {
  const reports: Report[] = [];
  for (const table of [CONNECTIONS, ...(options.listeners ? [LISTENERS] : []), ENDPOINTS]) {
    if (!options.protocols.includes(table.protocol)) continue;
    reports.push(await tableReport(session, table, options, names));
  }
  return joinReports(reports);
}
