import { statusNumber } from '@/lib/error-status';
import { MibdeckError } from '@/lib/errors';
import { compareOids, formatOid, isWithin, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { bulkRequest, readRequest, statusError } from '../requests';
import type { Session } from '../session/session';

export interface WalkOptions {
  signal?: AbortSignal;
  /** Whether to use GETBULK. The default is wherever the version has it. */
  bulk?: boolean;
  maxRepetitions?: number;
}

/** Why a complete walk ended. One that ends early throws instead, after its last good batch. */
export type WalkEnd = 'end-of-subtree' | 'end-of-mib';

/** Gives everything beneath `root`, in order. Nothing is asked until the reader wants more. */
export async function* walkSubtree(
  session: Session,
  root: Oid,
  { signal, bulk = session.version !== '1', maxRepetitions = 25 }: WalkOptions = {},
): AsyncGenerator<Varbind[], WalkEnd> {
  for (let cursor = root; ;) {
    const request = bulk
      ? bulkRequest([cursor], 0, maxRepetitions)
      : readRequest('GetNextRequest', [cursor]);
    const { answer } = await session.request(request, { signal });
    if (answer.errorStatus === statusNumber('noSuchName')) return 'end-of-mib';
    if (answer.errorStatus !== 0) throw statusError(request, answer);
    if (answer.varbinds.length === 0) {
      throw new MibdeckError('empty-reply', { oid: formatOid(cursor) });
    }

    const batch: Varbind[] = [];
    let end: WalkEnd | MibdeckError | undefined;
    for (const varbind of answer.varbinds) {
      if (varbind.value.type === 'endOfMibView') end = 'end-of-mib';
      else if (!isWithin(varbind.oid, root)) end = 'end-of-subtree';
      else if (compareOids(varbind.oid, cursor) <= 0) {
        const details = { previous: formatOid(cursor), next: formatOid(varbind.oid) };
        end = new MibdeckError('oid-not-increasing', details);
      }
      if (end) break;
      batch.push(varbind);
      cursor = varbind.oid;
    }
    if (batch.length > 0) yield batch;
    if (end instanceof MibdeckError) throw end;
    if (end) return end;
  }
}
