import type { Session } from '@/server/snmp/session/session';
import { usageError } from '../getopt';
import type { Names } from './addresses';
import { readInterfaces } from './interfaces';
import type { NetstatOptions } from './options';
import type { Report } from './report';

const LINES_A_PAGE = 21;

const COLUMNS = [
  ['inPackets', 'packets', 10],
  ['inErrors', 'errs', 5],
  ['inBytes', 'bytes', 10],
  ['outPackets', 'packets', 10],
  ['outErrors', 'errs', 5],
  ['outBytes', 'bytes', 10],
  ['queue', 'colls', 5],
  ['drops', 'drops', 5],
] as const;

type Counts = Partial<Record<(typeof COLUMNS)[number][0], number>>;

/** Each report is one poll, with how far the counters have moved. The first has only the heading. */
export async function* trafficReports(
  session: Session,
  options: NetstatOptions,
  names: Names,
): AsyncGenerator<Report> {
  const { interfaceName } = options;
  const columns = COLUMNS.filter(([field]) => field !== 'drops' || options.drops);
  const line = (cells: readonly unknown[]): string =>
    columns.map(([, , width], at) => String(cells[at]).padStart(width)).join(' ');
  const heading = [
    `${'input'.padStart(17)} ${(interfaceName ?? '(Total)').padStart(14)} ${'output'.padStart(16)}`,
    line(columns.map(([, title]) => title)),
  ];
  let before = new Map<number, Counts>();
  for (let poll = 0; ; poll++) {
    const all = await readInterfaces(session, names);
    const now = new Map<number, Counts>(
      [...all].filter(([, { name }]) => name === (interfaceName ?? name)),
    );
    if (poll === 0 && interfaceName !== undefined && now.size === 0) {
      throw usageError(`${interfaceName}: unknown interface`);
    }
    const totals = columns.map(([field]) =>
      [...now].reduce((sum, [index, counts]) => {
        const [from, to] = [before.get(index)?.[field], counts[field]];
        if (from === undefined || to === undefined) return sum;
        // A counter may wrap, but a queue may shrink.
        return sum + (field === 'queue' ? to - from : (to - from) >>> 0);
      }, 0),
    );
    before = now;
    const counts = Object.fromEntries(columns.map(([field], at) => [field, totals[at]]));
    const next = poll % LINES_A_PAGE === 0 ? heading : [];
    yield poll === 0
      ? { lines: next, records: [] }
      : { lines: [line(totals), ...next], records: [{ time: new Date(), ...counts }] };
  }
}
