import { statusNumber } from '@/lib/error-status';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { Oid } from '@/lib/oid';
import type { Pdu } from '@/server/snmp/message/pdu';
import type { Session } from '@/server/snmp/session/session';
import { fitter } from '../context/answer';
import type { Context } from '../context/context';
import { failure, success, Upstream, type Outcome } from './upstream';

export interface ProxyOptions {
  /** Only what lies within it is passed on. The default is everything. */
  subtree?: Oid;
  passesSets?: boolean;
  /** The other agent did not answer, and the manager gets genErr. */
  onFailure?(error: MibdeckError): void;
}

/** A context that another agent answers, in whichever version it speaks (RFC 3584 §4.3). */
export function proxyContext(session: Session, options: ProxyOptions = {}): Context {
  const upstream = new Upstream(session, options.subtree ?? []);
  let inFlight = 0;

  function forward(pdu: Pdu, isV1: boolean): Promise<Outcome> | Outcome {
    const oids = pdu.varbinds.map(({ oid }) => oid);
    if (pdu.type === 'GetRequest') return upstream.get(oids);
    if (pdu.type === 'GetNextRequest') return upstream.next(oids, isV1);
    if (pdu.type === 'GetBulkRequest') return upstream.bulk(oids, pdu.errorStatus, pdu.errorIndex);
    return options.passesSets ? upstream.set(pdu.varbinds) : failure('noAccess', 1);
  }

  return async ({ pdu, version, room }) => {
    // This also ends a proxy that leads back to itself.
    if (inFlight >= LIMITS.proxiedRequests) return undefined;
    let outcome: Outcome;
    inFlight++;
    try {
      outcome = pdu.varbinds.length === 0 ? success([]) : await forward(pdu, version === '1');
    } catch (error) {
      if (!(error instanceof MibdeckError)) throw error;
      options.onFailure?.(error);
      outcome = failure('genErr', 1);
    } finally {
      inFlight--;
    }
    const fits = fitter(room);
    const excess =
      outcome.errorStatus === 0 ? outcome.varbinds.findIndex((each) => !fits(each)) : -1;
    if (excess >= 0) {
      const isBulk = pdu.type === 'GetBulkRequest';
      outcome = isBulk ? success(outcome.varbinds.slice(0, excess)) : failure('tooBig', 0);
    }
    const { errorStatus, errorIndex } = outcome;
    const echo = errorStatus === statusNumber('tooBig') ? [] : pdu.varbinds;
    const varbinds = errorStatus === 0 ? outcome.varbinds : echo;
    return { type: 'Response', requestId: pdu.requestId, errorStatus, errorIndex, varbinds };
  };
}
