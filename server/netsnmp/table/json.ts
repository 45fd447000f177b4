import { formatOid, type Oid } from '@/lib/oid';
import { describeVarbind } from '@/server/mib/display/describe';
import type { Mib } from '@/server/mib/tree';
import type { Session } from '@/server/snmp/session/session';
import { walkColumns } from '@/server/snmp/walk/columns';
import { printedColumns } from './cells';
import type { TableOptions } from './options';

/** A line of JSON for each row of a table, a batch at a time. A hole is null. */
export async function* tableJson(
  session: Session,
  mib: Mib,
  oid: Oid,
  { noBulk, repetitions }: TableOptions,
): AsyncGenerator<string> {
  const columns = printedColumns(mib, oid, {});
  const roots = columns.map((column) => column.oid);
  const walk = { bulk: session.version !== '1' && !noBulk, maxRepetitions: repetitions };
  for await (const batch of walkColumns(session, roots, walk)) {
    let text = '';
    for (const row of batch) {
      const described = row.cells.map((cell) => cell && describeVarbind(mib, cell));
      const cells = Object.fromEntries(
        columns.map(({ name }, at) => [name, cellOf(described[at])]),
      );
      const index = described.find(Boolean)?.index;
      text += `${JSON.stringify({ instance: formatOid(row.index), index, cells })}\n`;
    }
    yield text;
  }
}

function cellOf(cell: ReturnType<typeof describeVarbind> | undefined): object | null {
  return cell ? { type: cell.type, value: cell.value, raw: cell.raw, quirks: cell.quirks } : null;
}
