import { MibdeckError } from '@/lib/errors';
import { compareOids, formatOid, isWithin, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { bulkRequest, readRequest } from '../requests';
import type { Session } from '../session/session';
import { Ceiling } from './ceiling';
import { step } from './step';

export interface ConceptualRow {
  index: Oid;
  /** One for each column asked for. A hole is `undefined`. */
  cells: (Varbind | undefined)[];
}

interface Column {
  root: Oid;
  cursor: Oid;
  /** Cells that have come, but whose row may still get others. */
  waiting: Varbind[];
  isDone: boolean;
}

const VARBINDS_PER_REPLY = 50;

/**
 * Reads columns side by side, and gives rows in index order. Each column goes on from its own last
 * OID and cells are placed by index, so holes and replies cut in mid-row do no harm.
 */
export async function* walkColumns(
  session: Session,
  roots: readonly Oid[],
  { signal }: { signal?: AbortSignal } = {},
): AsyncGenerator<ConceptualRow[], void> {
  const columns = roots.map((root): Column => ({ root, cursor: root, waiting: [], isDone: false }));
  const ceiling = new Ceiling();
  const bulk = session.version !== '1';
  let together = !session.target.singleVarbind;

  for (let open = columns; open.length > 0; open = columns.filter(({ isDone }) => !isDone)) {
    // Columns with the fewest cells in hand go first, so that a short reply cannot starve them.
    open = open
      .toSorted((a, b) => a.waiting.length - b.waiting.length)
      .slice(0, VARBINDS_PER_REPLY);
    const varbinds = together && open.length > 1 && (await askTogether(session, open, signal));
    if (varbinds) {
      varbinds.forEach((varbind, at) => take(session, open[at % open.length]!, varbind));
    } else {
      if (open.length > 1) together = false;
      const column = open[0]!;
      const size = bulk ? VARBINDS_PER_REPLY : 0;
      const alone = await step(session, column.cursor, size, ceiling, { signal });
      for (const varbind of alone.varbinds) take(session, column, varbind);
    }
    const rows = finishedRows(columns);
    if (rows.length > 0) yield rows;
  }
}

/** Gives nothing if the device does not take the request. Its last retry is a plain GETNEXT. */
async function askTogether(
  session: Session,
  columns: Column[],
  signal: AbortSignal | undefined,
): Promise<Varbind[] | undefined> {
  const cursors = columns.map(({ cursor }) => cursor);
  const request =
    session.version === '1'
      ? readRequest('GetNextRequest', cursors)
      : bulkRequest(cursors, 0, Math.floor(VARBINDS_PER_REPLY / cursors.length));
  const retries = Math.max(1, session.target.retries);
  const { answer, attempt, quirks } = await session.request(
    (at) => (at < retries ? request : readRequest('GetNextRequest', cursors.slice(0, 1))),
    { signal, retries },
  );
  // A skipped varbind would shift the rest into the wrong columns.
  const isSound = answer.errorStatus === 0 && !quirks.includes('unreadable-varbind');
  const [, second] = answer.varbinds;
  const isFirstOnly =
    second && isWithin(second.oid, columns[0]!.root) && !isWithin(second.oid, columns[1]!.root);
  return isSound && attempt < retries && second && !isFirstOnly ? answer.varbinds : undefined;
}

function take(session: Session, column: Column, varbind: Varbind): void {
  const { oid } = varbind;
  column.isDone ||= varbind.value.type === 'endOfMibView' || !isWithin(oid, column.root);
  if (column.isDone) return;
  if (compareOids(oid, column.cursor) <= 0) {
    const details = { previous: formatOid(column.cursor), next: formatOid(oid) };
    session.note({ code: 'out-of-order', oid, detail: `After ${details.previous}` });
    throw new MibdeckError('oid-not-increasing', details);
  }
  column.cursor = oid;
  column.waiting.push(varbind);
}

/** A row is finished once every column has either ended or shown a cell at or past it. */
function finishedRows(columns: Column[]): ConceptualRow[] {
  const rows: ConceptualRow[] = [];
  while (columns.every(({ isDone, waiting }) => isDone || waiting.length > 0)) {
    const indexes = columns.map(({ root, waiting }) => waiting[0]?.oid.slice(root.length));
    const [index] = indexes.filter((each) => each !== undefined).sort(compareOids);
    if (!index) break;
    const cells = columns.map(({ waiting }, at) => {
      const own = indexes[at];
      return own && compareOids(own, index) === 0 ? waiting.shift() : undefined;
    });
    rows.push({ index, cells });
  }
  return rows;
}
