import { MibdeckError } from '@/lib/errors';
import type { Oid } from '@/lib/oid';
import type { Value, Varbind } from '@/lib/value';
import { VALUE_TAG } from '@/server/snmp/message/value-tags';
import { INTERNET, MAX_ARCS, type SearchRange } from './pdu';

export const unreadable = (reason: string): MibdeckError =>
  new MibdeckError('agentx-malformed', { reason });

type WireType = keyof typeof VALUE_TAG;
const TYPE_OF_TAG = new Map<number, WireType>(
  (Object.keys(VALUE_TAG) as WireType[]).map((type) => [VALUE_TAG[type], type]),
);

/** Reads the encodings of RFC 2741 §5, and never past the end of its bytes. */
export class AgentxReader {
  constructor(
    private readonly bytes: Buffer,
    private readonly bigEndian: boolean,
    private offset = 0,
  ) {}

  get done(): boolean {
    return this.offset >= this.bytes.length;
  }

  /** Passes over `count` bytes, and gives the offset of the first. */
  skip(count: number): number {
    if (count > this.bytes.length - this.offset) throw unreadable('it ends too soon');
    this.offset += count;
    return this.offset - count;
  }

  uint8(): number {
    return this.bytes.readUInt8(this.skip(1));
  }

  uint16(): number {
    const at = this.skip(2);
    return this.bigEndian ? this.bytes.readUInt16BE(at) : this.bytes.readUInt16LE(at);
  }

  uint32(): number {
    const at = this.skip(4);
    return this.bigEndian ? this.bytes.readUInt32BE(at) : this.bytes.readUInt32LE(at);
  }

  /** A copy, so that a value which is kept does not keep the socket's whole chunk. */
  octets(): Buffer {
    const length = this.uint32();
    const at = this.skip(Math.ceil(length / 4) * 4);
    return Buffer.from(this.bytes.subarray(at, at + length));
  }

  oid(): Oid {
    return this.flaggedOid().oid;
  }

  range(): SearchRange {
    const { oid, include } = this.flaggedOid();
    return { start: oid, include, end: this.oid() };
  }

  varbind(): Varbind {
    const tag = this.uint16();
    this.skip(2);
    return { oid: this.oid(), value: this.value(tag) };
  }

  /** Reads one item after another, until the bytes end. */
  rest<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.done) items.push(read());
    return items;
  }

  private flaggedOid(): { oid: Oid; include: boolean } {
    const [count, prefix, include] = [this.uint8(), this.uint8(), this.uint8()];
    this.skip(1);
    const oid = prefix ? [...INTERNET, prefix] : [];
    if (oid.length + count > MAX_ARCS) throw unreadable(`an OID has more than ${MAX_ARCS} arcs`);
    for (let left = count; left > 0; left--) oid.push(this.uint32());
    return { oid, include: include !== 0 };
  }

  private value(tag: number): Value {
    const type = TYPE_OF_TAG.get(tag);
    switch (type) {
      case undefined:
        throw unreadable(`a value has the unknown type ${tag}`);
      case 'Integer':
        return { type, value: this.uint32() | 0 };
      case 'Counter32':
      case 'Gauge32':
      case 'TimeTicks':
        return { type, value: this.uint32() };
      case 'Counter64': {
        const at = this.skip(8);
        const { bytes, bigEndian } = this;
        return { type, value: bigEndian ? bytes.readBigUInt64BE(at) : bytes.readBigUInt64LE(at) };
      }
      case 'OctetString':
      case 'IpAddress':
      case 'Opaque':
        return { type, value: this.octets() };
      case 'ObjectIdentifier': {
        // Subagents send the null OID for zeroDotZero, and BER has no empty OID.
        const oid = this.oid();
        return { type, value: oid.length > 0 ? oid : [0, 0] };
      }
      default:
        return { type };
    }
  }
}
