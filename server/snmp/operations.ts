import { MibdeckError } from '@/lib/errors';
import { compareOids, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { checkSendable } from './message/write-value';
import { bulkRequest, readRequest, statusError } from './requests';
import type { Request } from './security/security';
import type { RequestOptions } from './session/exchange';
import type { Session } from './session/session';

export interface BulkOptions extends RequestOptions {
  nonRepeaters?: number;
  maxRepetitions?: number;
}

export async function get(
  session: Session,
  oids: readonly Oid[],
  options?: RequestOptions,
): Promise<Varbind[]> {
  const varbinds = await perform(session, readRequest('GetRequest', oids), options);
  return varbinds.map((varbind, position) => {
    const asked = oids[position]!;
    // A lone top arc goes on the wire with a zero after it.
    if (compareOids(varbind.oid, asked.length === 1 ? [...asked, 0] : asked) === 0) return varbind;
    return { ...varbind, quirks: [...(varbind.quirks ?? []), 'different-oid'] };
  });
}

export function getNext(
  session: Session,
  oids: readonly Oid[],
  options?: RequestOptions,
): Promise<Varbind[]> {
  return perform(session, readRequest('GetNextRequest', oids), options);
}

export function getBulk(
  session: Session,
  oids: readonly Oid[],
  { nonRepeaters = 0, maxRepetitions = 10, ...options }: BulkOptions = {},
): Promise<Varbind[]> {
  return perform(session, bulkRequest(oids, nonRepeaters, maxRepetitions), options);
}

export async function set(
  session: Session,
  varbinds: Varbind[],
  options?: RequestOptions,
): Promise<Varbind[]> {
  for (const { value } of varbinds) checkSendable(value);
  return perform(session, { type: 'SetRequest', errorStatus: 0, errorIndex: 0, varbinds }, options);
}

/** Sends a request, and throws `error-status` unless it succeeds. */
async function perform(
  session: Session,
  request: Request,
  options?: RequestOptions,
): Promise<Varbind[]> {
  const { answer, quirks } = await session.request(request, options);
  if (answer.errorStatus !== 0) throw statusError(request, answer);
  const [asked, answered] = [request.varbinds.length, answer.varbinds.length];
  const skipped = quirks.filter((quirk) => quirk === 'unreadable-varbind').length;
  if (request.type !== 'GetBulkRequest' && answered + skipped !== asked) {
    const reason = `it has ${answered} varbinds for the ${asked} asked for`;
    throw new MibdeckError('mismatched-reply', { reason });
  }
  return answer.varbinds;
}
