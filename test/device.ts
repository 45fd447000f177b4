import { statusNumber, type ErrorStatus } from '@/lib/error-status';
import { formatOid, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { answer } from '@/server/agent/context/answer';
import { listenUdp } from '@/server/agent/listen';
import { fixedObjects, type Objects } from '@/server/agent/objects';
import { decodeMessage, encodeCommunityMessage } from '@/server/snmp/message/message';
import type { Pdu } from '@/server/snmp/message/pdu';

/** A way to be broken. It may call `sound` for the right answer to any request. */
export type Fault = (request: Pdu, sound: (request: Pdu) => Pdu) => Pdu | undefined;

export const noFault: Fault = (request, sound) => sound(request);

export const refusal = (request: Pdu, status: ErrorStatus, errorIndex = 0): Pdu => ({
  ...request,
  type: 'Response',
  errorStatus: statusNumber(status),
  errorIndex,
});

export type Reaction = ErrorStatus | 'silence' | 'empty';

function react(request: Pdu, reaction: Reaction) {
  if (reaction === 'silence') return undefined;
  if (reaction === 'empty') return { ...refusal(request, 'noError'), varbinds: [] };
  return refusal(request, reaction);
}

/** Fails on a GETBULK of more than `limit` repetitions. */
export const bulkLimit =
  (limit: number, reaction: Reaction): Fault =>
  (request, sound) =>
    request.type === 'GetBulkRequest' && request.errorIndex > limit
      ? react(request, reaction)
      : sound(request);

/** Fails on a request with several varbinds, or answers only the first. */
export const oneVarbind =
  (reaction: Reaction | 'first'): Fault =>
  (request, sound) => {
    if (request.varbinds.length === 1) return sound(request);
    if (reaction !== 'first') return react(request, reaction);
    return sound({ ...request, varbinds: request.varbinds.slice(0, 1) });
  };

/** Serves varbinds in the order given. After the last it goes on at `loopTo`, if that is given. */
export function listedObjects(varbinds: Varbind[], loopTo?: number): Objects {
  const sorted = fixedObjects(varbinds);
  const places = new Map(varbinds.map(({ oid }, at) => [formatOid(oid), at]));
  const placeAfter = (oid: Oid) => {
    const known = places.get(formatOid(oid));
    if (known !== undefined) return known + 1;
    const next = sorted.after(oid)();
    return next ? places.get(formatOid(next.oid))! : Infinity;
  };
  return {
    get: sorted.get,
    after(oid) {
      let at = placeAfter(oid);
      return () => {
        if (at === varbinds.length && loopTo !== undefined) at = loopTo;
        return varbinds[at++];
      };
    },
  };
}

/** A v1 and v2c agent on loopback that takes any community, and keeps the requests that it got. */
export async function startDevice(source: Varbind[] | Objects, fault = noFault) {
  const objects = Array.isArray(source) ? fixedObjects(source) : source;
  const requests: Pdu[] = [];
  const listener = await listenUdp((bytes) => {
    const message = decodeMessage(bytes);
    if (message.version === '3' || message.pdu.type === 'TrapV1') return undefined;
    requests.push(message.pdu);
    const pdu = fault(message.pdu, (request) => answer(objects, request, message.version, 1430)!);
    return pdu && encodeCommunityMessage({ ...message, pdu });
  });
  return { ...listener, requests };
}
