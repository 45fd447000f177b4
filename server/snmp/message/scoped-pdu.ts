import type { QuirkCode } from '@/lib/quirks';
import { malformed, type BerReader } from '../ber/reader';
import { TAG } from '../ber/tags';
import { encode } from '../ber/writer';
import { readPdu, writePdu, type Pdu } from './pdu';

/** RFC 3412 §6.8. */
export interface ScopedPdu {
  contextEngineId: Uint8Array;
  contextName: Uint8Array;
  pdu: Pdu;
}

export function encodeScopedPdu({ contextEngineId, contextName, pdu }: ScopedPdu): Buffer {
  return encode((writer) =>
    writer.nested(TAG.sequence, () => {
      writer.octets(contextEngineId);
      writer.octets(contextName);
      writePdu(writer, pdu);
    }),
  );
}

/** Whatever follows the scoped PDU is a block cipher's padding, and is left unread. */
export function readScopedPdu(reader: BerReader, quirks: QuirkCode[]): ScopedPdu {
  const scoped = reader.enter(TAG.sequence, 'the scoped PDU');
  const contextEngineId = scoped.octets('the context engine ID');
  const contextName = scoped.octets('the context name');
  const start = scoped.offset;
  const pdu = readPdu(scoped, quirks);
  if (pdu.type === 'TrapV1') throw malformed(start, 'SNMPv3 cannot carry a v1 trap');
  return { contextEngineId, contextName, pdu };
}
