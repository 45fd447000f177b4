import { hasCode } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { decodeMessage, type V3Message } from '@/server/snmp/message/message';
import type { Pdu } from '@/server/snmp/message/pdu';
import type { ScopedPdu } from '@/server/snmp/message/scoped-pdu';
import { REPORT_COUNTERS } from '@/server/snmp/security/report';
import {
  encodeTsmMessage,
  LOCAL_ENGINE_ID,
  readTsmData,
  SNMP_ENGINE_ID,
  TSM,
} from '@/server/snmp/security/tsm-message';
import { answer } from './answer';
import type { Objects } from './objects';
import type { Responder } from './responder';

const UNKNOWN_PDU_HANDLERS = [1, 3, 6, 1, 6, 3, 11, 2, 1, 3];

/** The most that a message needs beside its varbinds, with the longest engine ID. */
const ENVELOPE_BYTES = 96;

const same = (a: Uint8Array, b: Uint8Array): boolean => Buffer.compare(a, b) === 0;

/** A read-only SNMPv3 agent for a transport that has already said who may ask (RFC 5591). */
export function createTsmResponder(objects: Objects, engineId: Uint8Array): Responder {
  const withEngineId: Objects = {
    ...objects,
    get: (oid) =>
      oid.join() === SNMP_ENGINE_ID.join()
        ? { type: 'OctetString', value: engineId }
        : objects.get(oid),
  };
  const counts = new Map<readonly number[], number>();

  function report({ requestId }: Pdu, counter: readonly number[]): Pdu {
    const value = (counts.get(counter) ?? 0) + 1;
    counts.set(counter, value);
    const varbinds: Pdu['varbinds'] = [
      { oid: [...counter, 0], value: { type: 'Counter32', value } },
    ];
    return { type: 'Report', requestId, errorStatus: 0, errorIndex: 0, varbinds };
  }

  function reply(message: V3Message, scoped: ScopedPdu): Pdu | undefined {
    const { contextEngineId, contextName, pdu } = scoped;
    const isLocal = same(contextEngineId, LOCAL_ENGINE_ID);
    if (!isLocal && !same(contextEngineId, engineId)) {
      return message.reportable ? report(pdu, UNKNOWN_PDU_HANDLERS) : undefined;
    }
    if (contextName.length > 0) {
      return message.reportable ? report(pdu, REPORT_COUNTERS['unknown-context']) : undefined;
    }
    const room = Math.min(message.maxSize, LIMITS.streamMessageBytes) - ENVELOPE_BYTES;
    return answer(isLocal ? withEngineId : objects, pdu, '3', room);
  }

  return (bytes) => {
    try {
      const message = decodeMessage(bytes);
      if (message.version !== '3' || message.securityModel !== TSM) return undefined;
      const scoped = readTsmData(message, []);
      const pdu = reply(message, scoped);
      const header = { ...message, maxSize: LIMITS.streamMessageBytes, reportable: false };
      return pdu && encodeTsmMessage(header, { ...scoped, pdu });
    } catch (error) {
      if (hasCode(error, 'malformed-message')) return undefined;
      throw error;
    }
  };
}
