import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { compareOids, formatOid, type Oid } from '@/lib/oid';
import { onAbort } from '../../session/abortable';
import type { Session } from '../../session/session';
import { Lanes } from './lanes';
import { mergeColumns, type ConceptualRow, type Feed } from './merge';
import type { WalkOptions } from '../options';
import { walkSubtree } from '../subtree';

export type { ConceptualRow };
export type ColumnOptions = Omit<WalkOptions, 'after'>;

/** So few columns cannot fill a link side by side, so each is split into ranges instead. */
const FEW_COLUMNS = 3;

/**
 * Reads columns side by side, and gives rows in index order. Each column goes on from its own last
 * OID and cells are placed by index, so holes and replies cut in mid-row do no harm. A slow reader
 * slows it.
 */
export async function* walkColumns(
  session: Session,
  roots: readonly Oid[],
  options: ColumnOptions = {},
): AsyncGenerator<ConceptualRow[], void> {
  if (options.unordered) return yield* walkUnordered(session, roots, options);
  const survey = await session.survey(options.signal);
  const stop = new AbortController();
  const stopListening = onAbort(options.signal, () => stop.abort());
  const own = { ...options, signal: stop.signal };
  const feeds: Feed[] =
    roots.length <= FEW_COLUMNS && !session.target.gentle
      ? roots.map((root) => walkSubtree(session, root, own))
      : new Lanes(session, roots, own, survey).feeds();
  try {
    yield* mergeColumns(roots, feeds);
  } finally {
    stopListening();
    stop.abort();
    await Promise.allSettled(feeds.map((feed) => feed.return?.()));
  }
}

/** No row is finished before the last column is, so all are held. A failure still gives them. */
async function* walkUnordered(
  session: Session,
  roots: readonly Oid[],
  options: ColumnOptions,
): AsyncGenerator<ConceptualRow[], void> {
  const rows = new Map<string, ConceptualRow>();
  let failure: MibdeckError | undefined;
  try {
    for (const [at, root] of roots.entries()) {
      for await (const batch of walkSubtree(session, root, options)) {
        for (const varbind of batch) {
          const index = varbind.oid.slice(root.length);
          const key = formatOid(index);
          if (!rows.has(key)) {
            const limit = LIMITS.tableCells;
            if ((rows.size + 1) * roots.length > limit) {
              throw new MibdeckError('table-too-large', { limit });
            }
            rows.set(key, { index, cells: roots.map(() => undefined) });
          }
          rows.get(key)!.cells[at] = varbind;
        }
      }
    }
  } catch (error) {
    if (!(error instanceof MibdeckError) || options.signal?.aborted) throw error;
    failure = error;
  }
  if (rows.size > 0) yield [...rows.values()].sort((a, b) => compareOids(a.index, b.index));
  if (failure) throw failure;
}
