import { MibdeckError } from '@/lib/errors';
import { compareOids, formatOid, isWithin, type Oid } from '@/lib/oid';
import { withQuirks, type Varbind } from '@/lib/value';
import type { Session } from '../session/session';
import { Ceiling } from './ceiling';
import { CycleDetector } from './cycles';
import { step } from './step';

export interface WalkOptions {
  signal?: AbortSignal;
  /** Whether to use GETBULK. The default is wherever the version has it. */
  bulk?: boolean;
  maxRepetitions?: number;
  /** Goes on past OIDs that are out of order, as Net-SNMP's `-Cc` does. */
  unordered?: boolean;
  /** Goes on after this OID, where an earlier walk of the subtree stopped. */
  after?: Oid;
}

/** Why a complete walk ended. One that ends early throws instead, after its last good batch. */
export type WalkEnd = 'end-of-subtree' | 'end-of-mib';

/** Gives everything beneath `root`, in order. Nothing is asked until the reader wants more. */
export async function* walkSubtree(
  session: Session,
  root: Oid,
  {
    signal,
    bulk = session.version !== '1',
    maxRepetitions = 25,
    unordered,
    after,
  }: WalkOptions = {},
): AsyncGenerator<Varbind[], WalkEnd> {
  const ceiling = new Ceiling();
  const cycles = unordered ? new CycleDetector() : undefined;
  for (let cursor = after ?? root; ;) {
    const { varbinds } = await step(session, cursor, bulk ? maxRepetitions : 0, ceiling, {
      signal,
    });
    const batch: Varbind[] = [];
    let end: WalkEnd | MibdeckError | undefined;
    for (const varbind of varbinds) {
      const { oid } = varbind;
      const order = compareOids(oid, cursor);
      if (varbind.value.type === 'endOfMibView') end = 'end-of-mib';
      else if (!isWithin(oid, root)) end = 'end-of-subtree';
      else if (order === 0 || cycles?.isRepeat(oid)) {
        session.note({ code: 'cycle', oid });
        end = new MibdeckError('walk-cycle', { oid: formatOid(oid) });
      } else if (order < 0) {
        const details = { previous: formatOid(cursor), next: formatOid(oid) };
        session.note({ code: 'out-of-order', oid, detail: `After ${details.previous}` });
        if (!unordered) end = new MibdeckError('oid-not-increasing', details);
      }
      if (end) break;
      batch.push(order < 0 ? withQuirks(varbind, ['out-of-order']) : varbind);
      cursor = oid;
    }
    if (batch.length > 0) yield batch;
    if (end instanceof MibdeckError) throw end;
    if (end) return end;
  }
}
