import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MibdeckError } from '@/lib/errors';
import { anyBytes, anyOid } from '@/test/arbitraries';
import { hex } from '@/test/snmp';
import { decodeElement, encodeElement, type Element } from './element';

const integer = (value: bigint): Element => ({ kind: 'integer', value });
const jones = { kind: 'octetString', value: Buffer.from('Jones') } as const;

describe('BER elements', () => {
  it.each<[string, Element]>([
    ['01 01 ff', { kind: 'boolean', value: true }],
    ['01 01 00', { kind: 'boolean', value: false }],
    ['02 01 00', integer(0n)],
    ['02 01 7f', integer(127n)],
    ['02 02 0080', integer(128n)],
    ['02 01 80', integer(-128n)],
    ['02 02 ff7f', integer(-129n)],
    ['02 06 800000000000', integer(-(2n ** 47n))],
    ['02 09 00ffffffffffffffff', integer(2n ** 64n - 1n)],
    ['0a 01 02', { kind: 'enumerated', value: 2n }],
    ['03 07 04 0a3b5f291cd0', { kind: 'bitString', value: hex('0a3b5f291cd0'), unusedBits: 4 }],
    ['03 01 00', { kind: 'bitString', value: hex(''), unusedBits: 0 }],
    ['05 00', { kind: 'null' }],
    ['06 03 813403', { kind: 'oid', value: [2, 100, 3] }],
    ['06 06 2b 8fffffff7f', { kind: 'oid', value: [1, 3, 0xffffffff] }],
    ['31 03 020101', { kind: 'set', value: [integer(1n)] }],
    ['43 05 4a6f6e6573', { ...jones, tag: { class: 'application', number: 3 } }],
    ['9f8100 05 4a6f6e6573', { ...jones, tag: { class: 'context', number: 128 } }],
    [
      'a2 02 0500',
      { kind: 'sequence', value: [{ kind: 'null' }], tag: { class: 'context', number: 2 } },
    ],
    [`04 81c9 ${'00'.repeat(201)}`, { kind: 'octetString', value: Buffer.alloc(201) }],
  ])('%s is written and read as X.690 says', (bytes, element) => {
    expect(encodeElement(element)).toEqual(hex(bytes));
    expect(decodeElement(hex(bytes))).toEqual(element);
  });

  it('clears the unused bits of a bit string', () => {
    expect(encodeElement({ kind: 'bitString', value: hex('ff'), unusedBits: 3 })).toEqual(
      hex('030203f8'),
    );
  });

  it('reads an application tag as the kind that the caller names', () => {
    expect(decodeElement(hex('41 01 05'), () => 'integer')).toMatchObject(integer(5n));
  });

  it.each([
    ['30 80 0500 0000', 'indefinite'],
    ['04 05 0102', 'claims 5 bytes'],
    ['04 85 ffffffffff', 'impossible length'],
    ['24 03 040100', 'constructed'],
    ['02 00', 'not a valid integer'],
    ['06 02 2b81', 'not a valid oid'],
    ['01 02 0000', 'not a valid boolean'],
    ['03 02 0800', 'not a valid bitString'],
    ['05 00 00', 'bytes follow'],
    ['30', 'it ends'],
  ])('refuses %s', (bytes, reason) => {
    expect(() => decodeElement(hex(bytes))).toThrow(reason);
  });

  it('bounds nesting and the number of elements', () => {
    const nest = (depth: number): Element =>
      depth === 1 ? { kind: 'null' } : { kind: 'sequence', value: [nest(depth - 1)] };
    expect(decodeElement(encodeElement(nest(16)))).toEqual(nest(16));
    expect(() => decodeElement(encodeElement(nest(17)))).toThrow('nest more than 16');
    const long = encodeElement({ kind: 'set', value: Array(65_536).fill({ kind: 'null' }) });
    expect(() => decodeElement(long)).toThrow('more than 65535');
  });

  it('writes what OpenSSL reads', () => {
    const value: Element[] = [integer(-300n), { kind: 'oid', value: [2, 999, 70_000] }, jones];
    const input = encodeElement({ kind: 'sequence', value });
    const listing = execFileSync('openssl', ['asn1parse', '-inform', 'DER'], { input }).toString();
    expect(listing).toMatch(/SEQUENCE.*INTEGER +:-012C.*OBJECT +:2\.999\.70000.*STRING +:Jones/s);
  });

  it('reads back any element', () => {
    const { element } = fc.letrec((tie) => ({
      element: fc.oneof(
        { maxDepth: 4 },
        fc.bigInt({ min: -(2n ** 80n), max: 2n ** 80n }).map(integer),
        anyBytes().map((value) => ({ kind: 'octetString', value })),
        anyOid.map((value) => ({ kind: 'oid', value })),
        fc.array(tie('element'), { maxLength: 4 }).map((value) => ({ kind: 'sequence', value })),
      ),
    }));
    fc.assert(
      fc.property(element, (any) => {
        expect(decodeElement(encodeElement(any as Element))).toEqual(any);
      }),
    );
  });

  it('meets any bytes with an element or a typed error', () => {
    fc.assert(
      fc.property(anyBytes({ maxLength: 12 }), (bytes) => {
        try {
          decodeElement(bytes);
        } catch (error) {
          expect(error).toBeInstanceOf(MibdeckError);
        }
      }),
      { numRuns: 2000 },
    );
  });
});
