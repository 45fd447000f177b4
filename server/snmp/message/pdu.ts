import type { Oid } from '@/lib/oid';
import type { QuirkCode } from '@/lib/quirks';
import type { Varbind } from '@/lib/value';
import { isPadded } from '../ber/contents';
import { malformed, type BerReader } from '../ber/reader';
import { TAG } from '../ber/tags';
import type { BerWriter } from '../ber/writer';
import { VALUE_TAG } from './value-tags';
import { readVarbinds, writeVarbind } from './varbinds';

/** In the order of their context tags (RFC 3416 §3, and RFC 1157 §4.1.6 for the v1 trap). */
export const PDU_TYPES = [
  'GetRequest',
  'GetNextRequest',
  'Response',
  'SetRequest',
  'TrapV1',
  'GetBulkRequest',
  'InformRequest',
  'Trap',
  'Report',
] as const;

export const FIRST_PDU_TAG = 0xa0;

export interface Pdu {
  type: Exclude<(typeof PDU_TYPES)[number], 'TrapV1'>;
  requestId: number;
  /** In a GetBulkRequest, non-repeaters. */
  errorStatus: number;
  /** In a GetBulkRequest, max-repetitions. */
  errorIndex: number;
  varbinds: Varbind[];
}

export interface TrapV1Pdu {
  type: 'TrapV1';
  enterprise: Oid;
  agentAddress: Uint8Array;
  genericTrap: number;
  specificTrap: number;
  timeStamp: number;
  varbinds: Varbind[];
}

export function writePdu(writer: BerWriter, pdu: Pdu | TrapV1Pdu): void {
  writer.nested(FIRST_PDU_TAG + PDU_TYPES.indexOf(pdu.type), () => {
    if (pdu.type === 'TrapV1') {
      writer.oid(pdu.enterprise);
      writer.octets(pdu.agentAddress, VALUE_TAG.IpAddress);
      writer.integer(pdu.genericTrap);
      writer.integer(pdu.specificTrap);
      writer.integer(pdu.timeStamp, VALUE_TAG.TimeTicks);
    } else {
      writer.integer(pdu.requestId);
      writer.integer(pdu.errorStatus);
      writer.integer(pdu.errorIndex);
    }
    writer.nested(TAG.sequence, () => {
      for (const varbind of pdu.varbinds) writeVarbind(writer, varbind);
    });
  });
}

export function readPdu(reader: BerReader, quirks: QuirkCode[]): Pdu | TrapV1Pdu {
  const tag = reader.peek() ?? 0;
  const type = PDU_TYPES[tag - FIRST_PDU_TAG];
  if (!type) throw malformed(reader.offset, 'there is no PDU of a known type');
  const pdu = reader.enter(tag, 'the PDU');
  const varbinds = (): Varbind[] =>
    readVarbinds(pdu.enter(TAG.sequence, 'the varbind list'), quirks);

  if (type === 'TrapV1') {
    return {
      type,
      enterprise: pdu.oid('the enterprise'),
      agentAddress: pdu.octets('the agent address', VALUE_TAG.IpAddress),
      genericTrap: pdu.integer('the generic trap'),
      specificTrap: pdu.integer('the specific trap'),
      timeStamp: pdu.integer('the time stamp', VALUE_TAG.TimeTicks) >>> 0,
      varbinds: varbinds(),
    };
  }
  const start = pdu.offset;
  const requestId = pdu.integer('the request id');
  // Past its tag and a length of one byte.
  if (isPadded(pdu.bytes, start + 2, pdu.offset)) quirks.push('padded-request-id');
  return {
    type,
    requestId,
    errorStatus: pdu.integer('the error status'),
    errorIndex: pdu.integer('the error index'),
    varbinds: varbinds(),
  };
}
