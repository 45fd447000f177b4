import type { Oid } from '@/lib/oid';
import type { Session } from '@/server/snmp/session/session';
import { bigintOf, MIB_2, readPresent, readRows } from '../rows';
import { ICMP, ICMP6_TYPES, ICMP_TYPES, IP, TCP, UDP, type Counters } from './counters';
import type { NetstatOptions, Protocol } from './options';
import { joinReports, type Report } from './report';

interface Group {
  /** From mib-2. */
  entry: Oid;
  /** 0 for scalars, and else the IP version's InetVersion. */
  index: number;
  counters: Counters;
  types?: Partial<Record<number, string>>;
}

const ICMP_MSG_STATS_ENTRY = [...MIB_2, 5, 30, 1];

const GROUPS: Record<Protocol, Group> = {
  tcp: { entry: [6], index: 0, counters: TCP },
  udp: { entry: [7], index: 0, counters: UDP },
  ip: { entry: [4, 31, 1, 1], index: 1, counters: IP },
  ip6: { entry: [4, 31, 1, 1], index: 2, counters: IP },
  icmp: { entry: [5, 29, 1], index: 1, counters: ICMP, types: ICMP_TYPES },
  icmp6: { entry: [5, 29, 1], index: 2, counters: ICMP, types: ICMP6_TYPES },
};

async function counterReport(
  session: Session,
  protocol: Protocol,
  zeros: boolean,
): Promise<Report> {
  const { entry, index, counters } = GROUPS[protocol];
  const oids = counters.map(([column]) => [...MIB_2, ...entry, column, index]);
  const values = await readPresent(session, oids);
  const report: Report = { lines: [`${protocol}:`], records: [] };
  for (const [at, [, label]] of counters.entries()) {
    const count = bigintOf(values[at]);
    // A table's missing counter is shown as a dash, and a missing scalar is not shown.
    const isMissingScalar = count === undefined && index === 0;
    if (isMissingScalar || (count === 0n && !zeros)) continue;
    const text = label.replace('(s)', count === 1n ? '' : 's');
    report.lines.push(`${String(count ?? '-').padStart(14)} ${text}`);
    report.records.push({ protocol, counter: label.replace('(s)', 's'), count: count ?? null });
  }
  return report;
}

async function histogram(session: Session, protocol: Protocol, zeros: boolean): Promise<Report> {
  const { index: version, types } = GROUPS[protocol];
  if (!types) return { lines: [], records: [] };
  const rows = await readRows(session, ICMP_MSG_STATS_ENTRY, {
    input: [3, version],
    output: [4, version],
  });
  const records = rows
    .map(({ index: [type = 0], input, output }) => ({
      protocol,
      type: types[type] ?? `type ${type}`,
      input: bigintOf(input) ?? 0n,
      output: bigintOf(output) ?? 0n,
    }))
    .filter(({ input, output }) => zeros || input + output > 0n);
  const lines = [{ input: 'input', output: 'output', type: 'type' }, ...records].map(
    ({ input, output, type }) =>
      `${String(input).padStart(15)} ${String(output).padStart(10)} ${type}`,
  );
  return { lines: [`     ${protocol} histogram:`, ...lines], records };
}

export async function statisticsReport(session: Session, options: NetstatOptions): Promise<Report> {
  const zeros = options.statistics === 1;
  const reports: Report[] = [];
  for (const protocol of options.protocols) {
    reports.push(await counterReport(session, protocol, zeros));
    reports.push(await histogram(session, protocol, zeros));
  }
  return joinReports(reports);
}
