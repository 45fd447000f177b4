import type { Varbind } from '@/lib/value';
import {
  FLAG,
  HEADER_BYTES,
  PDU_TYPES,
  takesContext,
  VERSION,
  type Body,
  type Header,
  type Pdu,
  type PduType,
  type Region,
  type SearchRange,
  type WantedIndex,
} from './pdu';
import { AgentxReader, unreadable } from './reader';

export interface Head {
  header: Header;
  /** Nothing for a number that AgentX does not define. */
  type: PduType | undefined;
  flags: number;
  payloadBytes: number;
}

/** Reads the first `HEADER_BYTES`, which are enough to answer a PDU whose rest is unreadable. */
export function decodeHead(bytes: Buffer): Head {
  if (bytes.length < HEADER_BYTES) throw unreadable('it ends within its header');
  if (bytes[0] !== VERSION) throw unreadable(`its version is ${bytes[0]}, not ${VERSION}`);
  const flags = bytes[2]!;
  const bigEndian = (flags & FLAG.bigEndian) !== 0;
  const reader = new AgentxReader(bytes, bigEndian, 4);
  const header = {
    bigEndian,
    sessionId: reader.uint32(),
    transactionId: reader.uint32(),
    packetId: reader.uint32(),
  };
  return { header, type: PDU_TYPES[bytes[1]! - 1], flags, payloadBytes: reader.uint32() };
}

export function decodePdu(bytes: Buffer): Pdu {
  const { header, type, flags, payloadBytes } = decodeHead(bytes);
  if (!type) throw unreadable(`its type ${bytes[1]} is unknown`);
  if (bytes.length !== HEADER_BYTES + payloadBytes) throw unreadable('its length is wrong');
  const reader = new AgentxReader(bytes, header.bigEndian, HEADER_BYTES);
  const context = flags & FLAG.context && takesContext(type) ? { context: reader.octets() } : {};
  const body = readBody(reader, type, flags);
  if (!reader.done) throw unreadable('bytes follow its last field');
  return { ...header, ...context, ...body };
}

function readBody(reader: AgentxReader, type: PduType, flags: number): Body {
  const varbinds = (): Varbind[] => reader.rest(() => reader.varbind());
  const ranges = (): SearchRange[] => reader.rest(() => reader.range());
  const paddedByte = (): number => {
    const byte = reader.uint8();
    reader.skip(3);
    return byte;
  };
  switch (type) {
    case 'Open':
      return { type, timeoutSeconds: paddedByte(), id: reader.oid(), description: reader.octets() };
    case 'Close':
      return { type, reason: paddedByte() };
    case 'Register': {
      const instance = (flags & FLAG.instance) !== 0;
      return { type, instance, timeoutSeconds: reader.uint8(), region: readRegion(reader) };
    }
    case 'Unregister':
      reader.skip(1);
      return { type, region: readRegion(reader) };
    case 'Get':
    case 'GetNext':
      return { type, ranges: ranges() };
    case 'GetBulk': {
      const [nonRepeaters, maxRepetitions] = [reader.uint16(), reader.uint16()];
      return { type, nonRepeaters, maxRepetitions, ranges: ranges() };
    }
    case 'TestSet':
    case 'Notify':
    case 'IndexDeallocate':
      return { type, varbinds: varbinds() };
    case 'IndexAllocate':
      return { type, wanted: wantedBy(flags), varbinds: varbinds() };
    case 'AddAgentCaps':
      return { type, id: reader.oid(), description: reader.octets() };
    case 'RemoveAgentCaps':
      return { type, id: reader.oid() };
    case 'Response': {
      const [uptime, error, index] = [reader.uint32(), reader.uint16(), reader.uint16()];
      return { type, uptime, error, index, varbinds: varbinds() };
    }
    default:
      return { type };
  }
}

function wantedBy(flags: number): WantedIndex {
  if (flags & FLAG.newIndex) return 'new';
  return flags & FLAG.anyIndex ? 'any' : 'given';
}

function readRegion(reader: AgentxReader): Region {
  const [priority, position] = [reader.uint8(), reader.uint8()];
  reader.skip(1);
  const subtree = reader.oid();
  if (position === 0) return { subtree, priority };
  // §6.2.3: the position counts the arcs of the prefix too.
  const [lowerBound, upperBound] = [subtree[position - 1], reader.uint32()];
  if (lowerBound === undefined) throw unreadable('its range is at an arc that its OID lacks');
  if (upperBound < lowerBound) throw unreadable('its range ends before it starts');
  return { subtree, priority, range: { position, upperBound } };
}
