import { type FleetAnswer, REFUSED } from '@/lib/api/fleet';
import type { Cell, TableRow } from '@/lib/api/tables';
import { arcsOf } from '@/lib/oid';
import { objectOf } from '@/server/mib/display/describe';
import { showValue } from '@/server/mib/display/shown';
import type { Mib } from '@/server/mib/tree';
import { readEach, silenceIn, wasRead } from '../changes/read';
import { planRead } from '../tables/plan';
import { type ReadParts, readTable } from '../tables/read';
import type { FleetPlan } from './plan';

export interface Findings extends Pick<FleetAnswer, 'columns' | 'problem'> {
  /** Each as JSON. A large table as objects would fill the heap, and take long to write out. */
  rows: string[];
}

/** One row. A value that the agent refuses spoils only its own cell. */
export async function askValues(
  mib: Mib,
  { headings }: FleetPlan,
  { session, display, signal }: ReadParts,
): Promise<Findings> {
  const columns = headings.columns.map(({ oid }) => oid);
  const oids = columns.map(arcsOf);
  const readings = await readEach(session, oids, signal);
  const silence = silenceIn(readings);
  if (silence && readings.every((reading) => reading === silence)) throw silence;
  const cells = readings.map((value, at): Cell =>
    wasRead(value)
      ? showValue(mib, { value }, objectOf(mib, oids[at]!), display)
      : { type: REFUSED, value: value.message, raw: '' },
  );
  const row: TableRow = { instance: '', index: [], cells };
  return { columns, rows: [JSON.stringify(row)] };
}

/** `hold` hears of the bytes of each lot of rows that is kept. */
export async function askTable(
  mib: Mib,
  table: NonNullable<FleetPlan['table']>,
  parts: ReadParts,
  hold: (bytes: number) => void,
): Promise<Findings> {
  let findings: Findings = { columns: [], rows: [] };
  for await (const event of readTable(planRead(mib, table), table, parts)) {
    if (event.kind === 'start') findings = { columns: event.columns, rows: [] };
    else if (event.kind === 'end') findings.problem = event.problem;
    else {
      const rows = event.rows.map((row) => JSON.stringify(row));
      hold(rows.reduce((sum, { length }) => sum + length, 0));
      findings.rows.push(...rows);
    }
  }
  return findings;
}
