import { MibdeckError } from '@/lib/errors';
import { formatOid, isWithin, type Oid } from '@/lib/oid';
import type { Value, Varbind } from '@/lib/value';
import { BerReader } from '@/server/snmp/ber/reader';
import { BerWriter, encode } from '@/server/snmp/ber/writer';
import { VALUE_TAG } from '@/server/snmp/message/value-tags';
import { checkSendable, writeValue } from '@/server/snmp/message/write-value';
import { INTERNET, MAX_ARCS, type SearchRange } from './pdu';

/** Appends the encodings of RFC 2741 §5. */
export class AgentxWriter {
  private readonly out = new BerWriter();

  constructor(private readonly bigEndian: boolean) {}

  finish(): Buffer {
    return this.out.finish();
  }

  bytes(...values: number[]): void {
    for (const value of values) this.out.byte(value);
  }

  uint16(value: number): void {
    this.unsigned(value, 2);
  }

  uint32(value: number): void {
    this.unsigned(value, 4);
  }

  octets(bytes: Uint8Array): void {
    this.uint32(bytes.length);
    this.out.raw(bytes);
    while (this.out.length % 4 !== 0) this.out.byte(0);
  }

  oid(oid: Oid, include = false): void {
    if (oid.length > MAX_ARCS) throw new MibdeckError('unsendable-oid', { oid: formatOid(oid) });
    const fifth = isWithin(oid, INTERNET) ? (oid[INTERNET.length] ?? 0) : 0;
    const prefix = fifth <= 0xff ? fifth : 0;
    const arcs = prefix ? oid.slice(INTERNET.length + 1) : oid;
    this.bytes(arcs.length, prefix, Number(include), 0);
    for (const arc of arcs) this.uint32(arc);
  }

  range({ start, include, end }: SearchRange): void {
    this.oid(start, include);
    this.oid(end);
  }

  varbind({ oid, value }: Varbind): void {
    const tags: Partial<Record<Value['type'], number>> = VALUE_TAG;
    this.uint16(tags[value.type] ?? VALUE_TAG.Opaque);
    this.uint16(0);
    this.oid(oid);
    this.value(value);
  }

  private value(value: Value): void {
    switch (value.type) {
      case 'Integer':
      case 'Counter32':
      case 'Gauge32':
      case 'TimeTicks':
        return this.uint32(Number(value.value));
      case 'Counter64': {
        const halves = [Number(value.value >> 32n), Number(value.value & 0xffffffffn)];
        for (const half of this.bigEndian ? halves : halves.reverse()) this.uint32(half);
        return;
      }
      case 'OctetString':
      case 'IpAddress':
      case 'Opaque':
        return this.octets(value.value);
      case 'ObjectIdentifier':
        return this.oid(value.value);
      case 'Invalid':
        return checkSendable(value);
      case 'Null':
      case 'noSuchObject':
      case 'noSuchInstance':
      case 'endOfMibView':
        return;
      default: {
        // A number in an Opaque travels as the Opaque's contents.
        const opaque = new BerReader(encode((writer) => writeValue(writer, value)));
        return this.octets(opaque.octets('the Opaque', VALUE_TAG.Opaque));
      }
    }
  }

  private unsigned(value: number, size: number): void {
    for (let at = 0; at < size; at++) {
      this.out.byte((value >>> (8 * (this.bigEndian ? size - 1 - at : at))) & 0xff);
    }
  }
}
