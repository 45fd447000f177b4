import type { Oid } from '@/lib/oid';
import type { QuirkCode } from '@/lib/quirks';
import { BerReader } from '../ber/reader';
import { encodeV3Message, type V3Header, type V3Message } from '../message/message';
import { encodeScopedPdu, readScopedPdu, type ScopedPdu } from '../message/scoped-pdu';

/** The Transport Security Model's number. */
export const TSM = 4;

/** RFC 5343 §3.1: the context engine ID that means "whichever engine receives this". */
export const LOCAL_ENGINE_ID = Uint8Array.of(0x80, 0, 0, 0, 6);
export const SNMP_ENGINE_ID: Oid = [1, 3, 6, 1, 6, 3, 10, 2, 1, 1, 0];

/** RFC 5591 §4.2: no security parameters, and the scoped PDU in the clear at every level. */
export function encodeTsmMessage(header: Omit<V3Header, 'securityModel'>, data: ScopedPdu): Buffer {
  const parameters = new Uint8Array(0);
  return encodeV3Message({ ...header, securityModel: TSM }, parameters, encodeScopedPdu(data));
}

export function readTsmData(message: V3Message, quirks: QuirkCode[]): ScopedPdu {
  return readScopedPdu(new BerReader(message.bytes, message.dataOffset), quirks);
}
