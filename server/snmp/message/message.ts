import type { QuirkCode } from '@/lib/quirks';
import type { SecurityLevel } from '@/lib/security';
import { BerReader, malformed } from '../ber/reader';
import { TAG } from '../ber/tags';
import { encode } from '../ber/writer';
import { readPdu, writePdu, type Pdu, type TrapV1Pdu } from './pdu';

export interface CommunityMessage {
  version: '1' | '2c';
  community: Uint8Array;
  pdu: Pdu | TrapV1Pdu;
}

/** RFC 3412 §6. */
export interface V3Header {
  messageId: number;
  maxSize: number;
  level: SecurityLevel;
  reportable: boolean;
  securityModel: number;
}

/** Only its header is read: the rest is for the security model to verify first. */
export interface V3Message extends V3Header {
  version: '3';
  /** The whole message, which a digest covers. */
  bytes: Uint8Array;
  parametersRange: readonly [start: number, end: number];
  dataOffset: number;
}

export type Message = CommunityMessage | V3Message;

const LEVEL_FLAGS = { noAuthNoPriv: 0, authNoPriv: 1, authPriv: 3 } as const;
const LEVELS = ['noAuthNoPriv', 'authNoPriv', undefined, 'authPriv'] as const;
export const REPORTABLE = 4;

/** RFC 3412 §6.4: the flags are one octet, and there is no privacy without authentication. */
export function levelOf(flags: Uint8Array): SecurityLevel | undefined {
  return flags.length === 1 ? LEVELS[flags[0]! & 3] : undefined;
}

export function encodeCommunityMessage({ version, community, pdu }: CommunityMessage): Buffer {
  return encode((writer) =>
    writer.nested(TAG.sequence, () => {
      writer.integer(version === '1' ? 0 : 1);
      writer.octets(community);
      writePdu(writer, pdu);
    }),
  );
}

/** `data` is an encoded scoped PDU, or an octet string of its ciphertext. */
export function encodeV3Message(
  header: V3Header,
  securityParameters: Uint8Array,
  data: Uint8Array,
): Buffer {
  return encode((writer) =>
    writer.nested(TAG.sequence, () => {
      writer.integer(3);
      writer.nested(TAG.sequence, () => {
        writer.integer(header.messageId);
        writer.integer(header.maxSize);
        writer.octets(
          Uint8Array.of(LEVEL_FLAGS[header.level] | (header.reportable ? REPORTABLE : 0)),
        );
        writer.integer(header.securityModel);
      });
      writer.octets(securityParameters);
      writer.raw(data);
    }),
  );
}

/** Faults that were tolerated outside any varbind are added to `quirks`. */
export function decodeMessage(bytes: Uint8Array, quirks: QuirkCode[] = []): Message {
  const reader = new BerReader(bytes).enter(TAG.sequence, 'the message');
  if (reader.end < bytes.length) quirks.push('trailing-bytes');
  const start = reader.offset;
  const version = reader.integer('the version');
  if (version === 3) return readV3(reader);
  if (version !== 0 && version !== 1) throw malformed(start, `version ${version} is unknown`);
  return {
    version: version === 0 ? '1' : '2c',
    community: reader.octets('the community'),
    pdu: readPdu(reader, quirks),
  };
}

function readV3(reader: BerReader): V3Message {
  const header = reader.enter(TAG.sequence, 'the header');
  const messageId = header.integer('the message id');
  const maxSize = header.integer('the maximum size');
  const flagsOffset = header.offset;
  const flags = header.octets('the flags');
  const level = levelOf(flags);
  if (!level) throw malformed(flagsOffset, 'the flags name no security level');
  const securityModel = header.integer('the security model');
  const parametersStart = reader.skip(TAG.octetString, 'the security parameters');
  return {
    version: '3',
    messageId,
    maxSize,
    level,
    reportable: (flags[0]! & REPORTABLE) !== 0,
    securityModel,
    bytes: reader.bytes.subarray(0, reader.end),
    parametersRange: [parametersStart, reader.offset],
    dataOffset: reader.offset,
  };
}
