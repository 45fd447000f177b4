import { MibdeckError } from '@/lib/errors';
import { formatOid, type Oid } from '@/lib/oid';
import { NULL, type Varbind } from '@/lib/value';
import type { Pdu } from './message/pdu';
import type { Request } from './security/security';

const unspecified = (oids: readonly Oid[]): Varbind[] => oids.map((oid) => ({ oid, value: NULL }));

export function readRequest(type: 'GetRequest' | 'GetNextRequest', oids: readonly Oid[]): Request {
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
