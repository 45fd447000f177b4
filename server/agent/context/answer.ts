import { statusNumber, type ErrorStatus } from '@/lib/error-status';
import type { Oid } from '@/lib/oid';
import type { Version } from '@/lib/security';
import type { Varbind } from '@/lib/value';
import { BerWriter } from '@/server/snmp/ber/writer';
import type { Pdu } from '@/server/snmp/message/pdu';
import { writeVarbind } from '@/server/snmp/message/varbinds';
import type { Objects } from '../objects';
import { toV1 } from '../v1';

export function responseTo(
  { requestId }: Pdu,
  varbinds: Varbind[],
  status: ErrorStatus = 'noError',
  errorIndex = 0,
): Pdu {
  return { type: 'Response', requestId, errorStatus: statusNumber(status), errorIndex, varbinds };
}

/** Answers a request (RFC 3416 §4.2) with at most `room` bytes of varbinds, and changes nothing. */
export function answer(
  objects: Objects,
  request: Pdu,
  version: Version,
  room: number,
): Pdu | undefined {
  const isV1 = version === '1';
  const inVersion = (response: Pdu): Pdu => (isV1 ? toV1(request, response) : response);

  if (request.type === 'GetBulkRequest' && !isV1) {
    return responseTo(request, bulk(objects, request, room));
  }
  if (request.type === 'SetRequest') {
    if (request.varbinds.length === 0) return responseTo(request, []);
    return inVersion(responseTo(request, request.varbinds, 'notWritable', 1));
  }
  if (request.type !== 'GetRequest' && request.type !== 'GetNextRequest') return undefined;

  const varbinds = request.varbinds.map(({ oid }) =>
    request.type === 'GetRequest'
      ? { oid, value: objects.get(oid) }
      : successors(objects, oid, isV1)(),
  );
  const response = inVersion(responseTo(request, varbinds));
  if (response.errorStatus !== 0 || varbinds.every(fitter(room))) return response;
  return inVersion(responseTo(request, [], 'tooBig'));
}

function successors(objects: Objects, start: Oid, skipCounter64 = false): () => Varbind {
  const next = objects.after(start);
  let oid = start;
  return () => {
    let varbind = next();
    while (skipCounter64 && varbind?.value.type === 'Counter64') varbind = next();
    if (!varbind) return { oid, value: { type: 'endOfMibView' } };
    oid = varbind.oid;
    return varbind;
  };
}

function bulk(objects: Objects, request: Pdu, room: number): Varbind[] {
  const cursors = request.varbinds.map(({ oid }) => successors(objects, oid));
  const nonRepeaters = cursors.splice(0, Math.max(0, request.errorStatus));
  const fits = fitter(room);
  const varbinds: Varbind[] = [];

  /** Says whether another row is worth adding. */
  function addRow(row: (() => Varbind)[]): boolean {
    let hasMore = row === nonRepeaters;
    for (const next of row) {
      const varbind = next();
      if (!fits(varbind)) return false;
      varbinds.push(varbind);
      hasMore ||= varbind.value.type !== 'endOfMibView';
    }
    return hasMore;
  }

  let hasMore = addRow(nonRepeaters);
  for (let left = request.errorIndex; hasMore && left > 0; left--) hasMore = addRow(cursors);
  return varbinds;
}

/** Says of each varbind whether it still fits, together with those before it. */
export function fitter(room: number): (varbind: Varbind) => boolean {
  const writer = new BerWriter(2048);
  return (varbind) => {
    writeVarbind(writer, varbind);
    return writer.length <= room;
  };
}
