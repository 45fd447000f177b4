import { ERROR_STATUSES, statusNumber } from '@/lib/error-status';
import { MibdeckError } from '@/lib/errors';
import { formatOid, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { bulkRequest, readRequest, statusError } from '../requests';
import type { Request } from '../security/security';
import type { RequestOptions } from '../session/exchange';
import type { Reply, Session } from '../session/session';
import type { Ceiling } from './ceiling';

export interface Step {
  /** What follows the cursor: at least one. The end of the MIB is an `endOfMibView` in v1 too. */
  varbinds: Varbind[];
  /** The repetitions of the request that was answered, or 0 for a GETNEXT. */
  size: number;
  reply: Reply;
}

/**
 * Asks what follows `cursor`. A GETBULK that meets an error, an empty reply or silence is shrunk,
 * down to a GETNEXT, before the step fails.
 */
export async function step(
  session: Session,
  cursor: Oid,
  wanted: number,
  ceiling: Ceiling,
  options: RequestOptions,
): Promise<Step> {
  const request = (size: number): Request =>
    size > 0 ? bulkRequest([cursor], 0, size) : readRequest('GetNextRequest', [cursor]);

  for (let first = Math.min(wanted, ceiling.value); ;) {
    // The retries do the shrinking, so a dead device takes no longer to give up on.
    const retries = Math.max(session.target.retries, first > 0 ? 1 : 0);
    const sizeOf = (attempt: number): number =>
      attempt >= retries ? 0 : Math.ceil(first / 3 ** attempt);
    const reply = await session.request((at) => request(sizeOf(at)), { ...options, retries });
    const size = sizeOf(reply.attempt);
    const { errorStatus, varbinds } = reply.answer;

    if (size < first && ceiling.unanswered(first, size)) {
      session.note({ code: 'bulk-unanswered', oid: cursor, detail: `${first} repetitions` });
    }
    if (errorStatus === 0 && varbinds.length > 0) {
      if (size === first) ceiling.answeredAtOnce(size);
      else ceiling.answered(size);
      return { varbinds, size, reply };
    }
    if (errorStatus === 0) session.note({ code: 'empty-reply', oid: cursor });

    if (size === 0) {
      if (errorStatus === statusNumber('noSuchName')) {
        return { varbinds: [{ oid: cursor, value: { type: 'endOfMibView' } }], size, reply };
      }
      if (errorStatus !== 0) throw statusError(request(0), reply.answer);
      throw new MibdeckError('empty-reply', { oid: formatOid(cursor) });
    }
    const status = ERROR_STATUSES[errorStatus];
    if (status === 'tooBig' || status === 'genErr') {
      session.note({
        code: 'bulk-refused',
        oid: cursor,
        detail: `${status} for ${size} repetitions`,
      });
      first = ceiling.refused(size);
    } else {
      first = 0;
      ceiling.lower(0, 2);
    }
  }
}
