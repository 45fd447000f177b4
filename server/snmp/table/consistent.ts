import { setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { MibdeckError } from '@/lib/errors';
import { compareOids, formatOid, type Oid } from '@/lib/oid';
import { isException, type Value } from '@/lib/value';
import { get } from '../operations';
import { isNoSuchName } from '../requests';
import type { Session } from '../session/session';
import { walkColumns, type ColumnOptions, type ConceptualRow } from '../walk/columns';

/** Gives a device that is in the middle of a change the time to finish it. */
const PAUSE_MS = 100;

export interface NamedOid {
  oid: Oid;
  name: string;
}

export interface ConsistentFetch {
  columns: readonly Oid[];
  /** Fetched whether or not they are among the columns. */
  required: readonly NamedOid[];
  lastChange?: NamedOid;
  tries: number;
}

export type FetchEvent =
  | { kind: 'start'; attempt: number }
  | { kind: 'rows'; rows: ConceptualRow[] }
  | { kind: 'unsettled'; reason: MibdeckError };

/** Reads a table again while it changes underneath. The last try is read whole in any case. */
export async function* fetchConsistently(
  session: Session,
  { columns, required, lastChange, tries }: ConsistentFetch,
  options: ColumnOptions = {},
): AsyncGenerator<FetchEvent, void> {
  const { signal } = options;
  const roots = [...columns];
  const checks = required.map(({ oid, name }) => {
    const at = roots.findIndex((root) => compareOids(root, oid) === 0);
    return { name, at: at < 0 ? roots.push(oid) - 1 : at };
  });
  const stamp = async (): Promise<Value | undefined> =>
    lastChange && readStamp(session, lastChange, signal);

  function findHole(rows: readonly ConceptualRow[]): MibdeckError | undefined {
    for (const { index, cells } of rows) {
      const name = checks.find(({ at }) => !cells[at] || isException(cells[at].value))?.name;
      if (name === undefined) continue;
      return new MibdeckError('table-row-incomplete', { name, instance: formatOid(index), tries });
    }
    return undefined;
  }

  for (let attempt = 1; ; attempt++) {
    yield { kind: 'start', attempt };
    const before = await stamp();
    let reason: MibdeckError | undefined;
    for await (const rows of walkColumns(session, roots, options)) {
      reason ??= findHole(rows);
      if (reason && attempt < tries) break;
      for (const { cells } of rows) cells.length = columns.length;
      yield { kind: 'rows', rows };
    }
    if (!reason && lastChange && !isDeepStrictEqual(before, await stamp())) {
      reason = new MibdeckError('table-kept-changing', { name: lastChange.name, tries });
    }
    if (!reason) return;
    if (attempt >= tries) return yield { kind: 'unsettled', reason };
    await setTimeout(PAUSE_MS);
  }
}

async function readStamp(
  session: Session,
  { oid, name }: NamedOid,
  signal: AbortSignal | undefined,
): Promise<Value> {
  try {
    const { value } = (await get(session, [oid], { signal }))[0]!;
    if (!isException(value)) return value;
  } catch (error) {
    if (!isNoSuchName(error)) throw error;
  }
  throw new MibdeckError('no-last-change', { name });
}
