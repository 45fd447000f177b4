import { statusNumber } from '@/lib/error-status';
import { hasCode, MibdeckError } from '@/lib/errors';
import { compareOids, formatOid, type Oid } from '@/lib/oid';
import { withQuirks, type Varbind } from '@/lib/value';
import { checkSendable } from './message/write-value';
import { bulkRequest, readRequest, statusError, type ReadType } from './requests';
import type { Request } from './security/security';
import type { RequestOptions } from './session/exchange';
import type { Reply, Session } from './session/session';

export interface BulkOptions extends RequestOptions {
  nonRepeaters?: number;
  maxRepetitions?: number;
}

/** The ways in which devices say that a request has more varbinds than they take. */
const OVERLOAD_STATUSES = [statusNumber('tooBig'), statusNumber('genErr')];

export async function get(
  session: Session,
  oids: readonly Oid[],
  options?: RequestOptions,
): Promise<Varbind[]> {
  const varbinds = await read(session, 'GetRequest', oids, options);
  return varbinds.map((varbind, position) => {
    const asked = oids[position]!;
    // A lone top arc goes on the wire with a zero after it.
    if (compareOids(varbind.oid, asked.length === 1 ? [...asked, 0] : asked) === 0) return varbind;
    session.note({ code: 'different-oid', oid: asked, detail: `Sent ${formatOid(varbind.oid)}` });
    return withQuirks(varbind, ['different-oid']);
  });
}

export function getNext(
  session: Session,
  oids: readonly Oid[],
  options?: RequestOptions,
): Promise<Varbind[]> {
  return read(session, 'GetNextRequest', oids, options);
}

export async function getBulk(
  session: Session,
  oids: readonly Oid[],
  { nonRepeaters = 0, maxRepetitions = 10, ...options }: BulkOptions = {},
): Promise<Varbind[]> {
  const request = bulkRequest(oids, nonRepeaters, maxRepetitions);
  const { answer } = await session.request(request, options);
  if (answer.errorStatus !== 0) throw statusError(request, answer);
  return answer.varbinds;
}

export async function set(
  session: Session,
  varbinds: Varbind[],
  options?: RequestOptions,
): Promise<Varbind[]> {
  for (const { value } of varbinds) checkSendable(value);
  const request: Request = { type: 'SetRequest', errorStatus: 0, errorIndex: 0, varbinds };
  return varbindsOf(request, await session.request(request, options));
}

/** Gives a varbind for each OID: in one request if the device takes that, and else singly. */
async function read(
  session: Session,
  type: ReadType,
  oids: readonly Oid[],
  options: RequestOptions = {},
): Promise<Varbind[]> {
  if (oids.length <= 1 || session.target.singleVarbind) {
    return readSingly(session, type, oids, options);
  }
  const request = readRequest(type, oids);
  // Some devices ignore a request with several varbinds, so the last retry has only the first.
  const lastRetry = options.retries ?? session.target.retries;
  const isSingle = (attempt: number): boolean => attempt > 0 && attempt === lastRetry;
  const reply = await session.request(
    (attempt) => (isSingle(attempt) ? readRequest(type, oids.slice(0, 1)) : request),
    options,
  );
  const { errorStatus, varbinds } = reply.answer;
  const isShort = errorStatus === 0 && varbinds.length < oids.length;
  if (!isSingle(reply.attempt) && !isShort && !OVERLOAD_STATUSES.includes(errorStatus)) {
    return varbindsOf(request, reply);
  }
  const singly = await readSingly(session, type, oids, options);
  if (!reply.quirks.includes('unreadable-varbind')) {
    session.note({
      code: 'one-varbind-only',
      oid: oids[0],
      detail: `${oids.length} were asked for`,
    });
  }
  return singly;
}

async function readSingly(
  session: Session,
  type: ReadType,
  oids: readonly Oid[],
  options: RequestOptions,
): Promise<Varbind[]> {
  const varbinds: Varbind[] = [];
  for (const oid of oids) {
    const request = readRequest(type, [oid]);
    try {
      varbinds.push(...varbindsOf(request, await session.request(request, options)));
    } catch (error) {
      if (!hasCode(error, 'error-status') || error.details.index === 0) throw error;
      // The caller knows the varbind by its place among all of them.
      throw new MibdeckError('error-status', { ...error.details, index: varbinds.length + 1 });
    }
  }
  return varbinds;
}

function varbindsOf(request: Request, { answer, quirks }: Reply): Varbind[] {
  if (answer.errorStatus !== 0) throw statusError(request, answer);
  const asked = request.varbinds.length;
  const answered = answer.varbinds.length;
  if (answered === asked) return answer.varbinds;
  if (asked === 1 && answered === 0 && quirks.includes('unreadable-varbind')) {
    const value = { type: 'Invalid', tag: 0, value: new Uint8Array(0) } as const;
    return [{ oid: request.varbinds[0]!.oid, value, quirks: ['unreadable-varbind'] }];
  }
  const reason = `it has ${answered} varbinds for the ${asked} asked for`;
  throw new MibdeckError('mismatched-reply', { reason });
}
