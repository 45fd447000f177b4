import { statusNumber } from '@/lib/error-status';
import { hasCode, MibdeckError } from '@/lib/errors';
import { formatOid, type Oid } from '@/lib/oid';
import { NULL, type Varbind } from '@/lib/value';
import type { Pdu } from './message/pdu';
import type { Request } from './security/security';

const unspecified = (oids: readonly Oid[]): Varbind[] => oids.map((oid) => ({ oid, value: NULL }));

export type ReadType = 'GetRequest' | 'GetNextRequest';

export function readRequest(type: ReadType, oids: readonly Oid[]): Request {
  return { type, errorStatus: 0, errorIndex: 0, varbinds: unspecified(oids) };
}

export function bulkRequest(oids: readonly Oid[], nonRepeaters: number, repeats: number): Request {
  const varbinds = unspecified(oids);
  return { type: 'GetBulkRequest', errorStatus: nonRepeaters, errorIndex: repeats, varbinds };
}

export function statusError(request: Request, response: Pdu): MibdeckError<'error-status'> {
  const failed = request.varbinds[response.errorIndex - 1];
  return new MibdeckError('error-status', {
    status: response.errorStatus,
    index: failed ? response.errorIndex : 0,
    oid: failed && formatOid(failed.oid),
  });
}

/** SNMPv1's way to say that an object is absent, or that nothing follows it. */
export function isNoSuchName(error: unknown): error is MibdeckError<'error-status'> {
  return hasCode(error, 'error-status') && error.details.status === statusNumber('noSuchName');
}

/** Whether the device or the way to it failed a request. Being stopped is no such failure. */
export function isDeviceFailure(error: unknown): error is MibdeckError {
  return error instanceof MibdeckError && error.code !== 'cancelled';
}
