import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { compareOids, isWithin, MAX_ARC, type Oid } from '@/lib/oid';
import type { Session } from '../session/session';
import { Ceiling } from '../walk/ceiling';
import { step } from '../walk/step';

/** A cell's OID is tried as a table's in at most this many ways. */
const MOST_READINGS = 8;

/** The numbers of the columns that the device has beneath an entry, other than the known ones. */
export async function discoverColumns(
  session: Session,
  entry: Oid,
  known: ReadonlySet<number>,
  signal?: AbortSignal,
): Promise<number[]> {
  const found: number[] = [];
  for (let from = 0; from <= MAX_ARC;) {
    const next = await successor(session, from === 0 ? entry : [...entry, from], entry, signal);
    const column = next?.[entry.length];
    if (!next || column === undefined) break;
    const hasIndex = next.length > entry.length + 1;
    if (hasIndex && !known.has(column)) found.push(column);
    if (found.length > LIMITS.tableColumns) {
      throw new MibdeckError('table-too-wide', { limit: LIMITS.tableColumns });
    }
    from = column + 1;
    while (known.has(from)) from++;
  }
  return found;
}

/**
 * Tells a table's entry from the device's tree, given the table, the entry, a column or a cell. It
 * rests on an entry being its table's only child, numbered 1 (RFC 2578 §7.10). `least` is the
 * fewest arcs that the entry can have.
 */
export async function findEntry(
  session: Session,
  oid: Oid,
  least: number,
  signal?: AbortSignal,
): Promise<Oid> {
  const hasOnlyOne = async (table: Oid): Promise<boolean> =>
    !(await successor(session, [...table, 2], table, signal));

  const below = (await successor(session, oid, oid, signal))?.slice(oid.length);
  // Beneath a table come the entry's 1, a column and an index. Beneath an entry, the last two.
  const mayBeTable = below !== undefined && below[0] === 1 && below.length > 2;
  if (mayBeTable && (await hasOnlyOne(oid))) return [...oid, 1];
  const mayBeEntry = below !== undefined && below.length > 1 && oid.at(-1) === 1;
  if (mayBeEntry) return oid;

  // An index may hold a 1 too, so each 1 is tried, the deepest first.
  const most = oid.length - (below ? 1 : 2);
  const readings = oid
    .map((_, at) => oid.slice(0, at + 1))
    .filter((entry) => entry.at(-1) === 1 && entry.length >= least && entry.length <= most)
    .reverse()
    .slice(0, MOST_READINGS);
  if (below) return readings[0]?.length === most ? readings[0] : oid;

  // It is a cell. An entry with a second column is likelier than one without.
  let fallback: Oid | undefined;
  for (const entry of readings) {
    const first = await successor(session, entry, entry, signal);
    if (!first || !(await hasOnlyOne(entry.slice(0, -1)))) continue;
    if (await successor(session, [...entry, first[entry.length]! + 1], entry, signal)) return entry;
    fallback ??= entry;
  }
  return fallback ?? [...oid, 1];
}

/** The OID that follows `oid` on the device, if that is still beneath `within`. */
async function successor(
  session: Session,
  oid: Oid,
  within: Oid,
  signal: AbortSignal | undefined,
): Promise<Oid | undefined> {
  const { varbinds } = await step(session, oid, 0, new Ceiling(), { signal });
  const { oid: next, value } = varbinds[0]!;
  const isSound = value.type !== 'endOfMibView' && compareOids(next, oid) > 0;
  return isSound && isWithin(next, within) ? next : undefined;
}
