import { MibdeckError } from '@/lib/errors';
import { isWithin, type Oid } from '@/lib/oid';
import { isException } from '@/lib/value';
import type { Mib, MibNode } from '@/server/mib/tree';
import { getNext } from '@/server/snmp/operations';
import { isNoSuchName } from '@/server/snmp/requests';
import type { Session } from '@/server/snmp/session/session';
import { walkColumns } from '@/server/snmp/walk/columns';
import { formatName, type OutputOptions } from '../output';
import { printedColumns, toTextRow, type TextRow } from './cells';
import type { TextTable } from './layout';
import type { TableOptions } from './options';

export async function readTable(
  session: Session,
  mib: Mib,
  oid: Oid,
  options: TableOptions,
  output: OutputOptions,
): Promise<TextTable> {
  const columns = printedColumns(mib, oid, output);
  const bulk = session.version !== '1' && !options.noBulk;
  const rows: TextRow[] = [];
  const headings = columns.map(({ name }) => name);
  const table = { name: formatName(mib, oid, output), headings, rows, bulk };
  if (options.headingsOnly) return table;

  const roots = columns.map((column) => column.oid);
  const walk = { bulk, maxRepetitions: options.repetitions };
  const style = { ...output, quick: !options.showTypes };
  for await (const batch of walkColumns(session, roots, walk)) {
    for (const row of batch) rows.push(toTextRow(mib, columns, row, style));
  }
  const hasRemarks = bulk || session.version === '1';
  return hasRemarks ? { ...table, ...(await lookAround(session, columns)) } : table;
}

/** snmptable remarks on what it meets beside the columns. One GETNEXT into the gaps finds that. */
async function lookAround(
  session: Session,
  columns: readonly MibNode[],
): Promise<Pick<TextTable, 'hasExtraColumns' | 'endsMib'>> {
  const entry = columns[0]!.oid.slice(0, -1);
  const arcs = columns.map(({ arc }) => arc);
  const gaps = [0, ...arcs.map((arc) => arc + 1)]
    .filter((arc) => !arcs.includes(arc))
    .map((arc) => [...entry, arc]);
  const isV1 = session.version === '1';
  try {
    const found = await getNext(session, isV1 ? gaps.slice(-1) : gaps);
    const extra = found.filter(
      ({ oid, value }) =>
        !isException(value) && isWithin(oid, entry) && !arcs.includes(oid[entry.length]!),
    );
    return { hasExtraColumns: !isV1 && extra.length > 0 };
  } catch (error) {
    // The table has been read, and a remark is not worth losing it for.
    if (!(error instanceof MibdeckError)) throw error;
    return { endsMib: isV1 && isNoSuchName(error) };
  }
}
