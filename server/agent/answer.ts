import { statusNumber, type ErrorStatus } from '@/lib/error-status';
import type { Oid } from '@/lib/oid';
import type { Version } from '@/lib/security';
import { isException, type Varbind } from '@/lib/value';
import { BerWriter } from '@/server/snmp/ber/writer';
import type { Pdu } from '@/server/snmp/message/pdu';
import { writeVarbind } from '@/server/snmp/message/varbinds';
import type { Objects } from './objects';

/** Answers a request PDU (RFC 3416 §4.2), with at most `room` bytes of varbinds. */
export function answer(
  objects: Objects,
  request: Pdu,
  version: Version,
  room: number,
): Pdu | undefined {
  const respond = (varbinds: Varbind[], status: ErrorStatus = 'noError', errorIndex = 0): Pdu => ({
    type: 'Response',
    requestId: request.requestId,
    errorStatus: statusNumber(status),
    errorIndex,
    varbinds,
  });
  const isV1 = version === '1';

  if (request.type === 'GetBulkRequest' && !isV1) return respond(bulk(objects, request, room));
  if (request.type === 'SetRequest') {
    if (request.varbinds.length === 0) return respond([]);
    return respond(request.varbinds, isV1 ? 'noSuchName' : 'notWritable', 1);
  }
  if (request.type !== 'GetRequest' && request.type !== 'GetNextRequest') return undefined;

  const varbinds = request.varbinds.map(({ oid }) =>
    request.type === 'GetRequest'
      ? { oid, value: objects.get(oid) }
      : successors(objects, oid, isV1)(),
  );
  if (isV1) {
    // RFC 3584 §4.2.2: version 1 has neither exceptions nor Counter64.
    const failed = varbinds.findIndex(
      ({ value }) => isException(value) || value.type === 'Counter64',
    );
    if (failed >= 0) return respond(request.varbinds, 'noSuchName', failed + 1);
  }
  if (varbinds.every(fitter(room))) return respond(varbinds);
  return respond(isV1 ? request.varbinds : [], 'tooBig');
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
function fitter(room: number): (varbind: Varbind) => boolean {
  const writer = new BerWriter(2048);
  return (varbind) => {
    writeVarbind(writer, varbind);
    return writer.length <= room;
  };
}
