import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MibdeckError } from '@/lib/errors';
import type { QuirkCode } from '@/lib/quirks';
import { anyVarbinds } from '@/test/arbitraries';
import { hex, text, V3 } from '@/test/snmp';
import { encode } from '../ber/writer';
import { Keyring } from '../security/usm/keys';
import { isAuthentic, protect, readParameters, reveal } from '../security/usm/protect';
import { decodeMessage, encodeCommunityMessage, type CommunityMessage } from './message';
import { encodeScopedPdu } from './scoped-pdu';

const wrap = (tag: number, contents: string) =>
  encode((writer) => writer.octets(hex(contents), tag)).toString('hex');
const bound = (value: string, name = '06 02 2b06') => wrap(0x30, name + value);
const SOUND = bound('02 01 07');
const sound = { oid: [1, 3, 6], value: { type: 'Integer', value: 7 } };

function decode(varbinds: string, { id = '020101', after = '' } = {}) {
  const quirks: QuirkCode[] = [];
  const pdu = wrap(0xa2, `${id} 020100 020100 ${wrap(0x30, varbinds)}`);
  const message = decodeMessage(hex(wrap(0x30, `020101 0400 ${pdu}`) + after), quirks);
  return { ...(message as CommunityMessage).pdu, quirks };
}

const invalid = (tag: number, bytes = '') => ({ type: 'Invalid', tag, value: hex(bytes) });

describe('a faulty value is read, flagged, and costs no other', () => {
  it.each<[string, object, QuirkCode?]>([
    ['41 04 c8000001', { type: 'Counter32', value: 3355443201 }, 'unsigned-without-zero'],
    [
      '46 08 ffffffffffffffff',
      { type: 'Counter64', value: 2n ** 64n - 1n },
      'unsigned-without-zero',
    ],
    ['46 09 00ffffffffffffffff', { type: 'Counter64', value: 2n ** 64n - 1n }],
    ['46 09 000000000000000005', { type: 'Counter64', value: 5n }, 'padded-integer'],
    ['02 04 fffffffe', { type: 'Integer', value: -2 }, 'padded-integer'],
    ['04 84 00000002 6869', text('hi')],
    ['02 05 0100000000', { type: 'Integer', value: 2 ** 32 }, 'integer-out-of-range'],
    ['02 08 7fffffffffffffff', { type: 'Integer', value: 2n ** 63n - 1n }, 'integer-out-of-range'],
    ['43 05 0100000000', { type: 'TimeTicks', value: 2 ** 32 }, 'integer-out-of-range'],
    ['02 00', invalid(2), 'empty-integer'],
    ['41 00', invalid(0x41), 'empty-integer'],
    ['06 00', invalid(6), 'invalid-oid'],
    ['40 00', { type: 'IpAddress', value: hex('') }, 'bad-address-length'],
    [
      `40 08 ${'01'.repeat(8)}`,
      { type: 'IpAddress', value: Buffer.alloc(8, 1) },
      'bad-address-length',
    ],
    [
      `40 10 ${'01'.repeat(16)}`,
      { type: 'IpAddress', value: Buffer.alloc(16, 1) },
      'bad-address-length',
    ],
    ['4d 02 0102', invalid(0x4d, '0102'), 'unknown-tag'],
    ['04 20 6869', text('hi'), 'overlong-value'],
    ['', invalid(0), 'malformed-value'],
    ['06 06 2b 8880808000', { type: 'ObjectIdentifier', value: [1, 3, 2 ** 31] }],
    [
      '06 06 2b 9080808000',
      { type: 'ObjectIdentifier', value: [1, 3, 2 ** 32] },
      'arc-out-of-range',
    ],
    ['44 07 9f7804 42f60000', { type: 'OpaqueFloat', value: 123 }],
    ['44 0b 9f7908 405ec00000000000', { type: 'OpaqueDouble', value: 123 }],
    ['44 04 9f7a01 ff', { type: 'OpaqueInteger64', value: -1n }],
    ['44 0c 9f7609 00ffffffffffffffff', { type: 'OpaqueCounter64', value: 2n ** 64n - 1n }],
    ['44 05 9f7804 42f6', { type: 'Opaque', value: hex('9f780442f6') }],
  ])('%s', (bytes, value, quirk) => {
    const faulty = { oid: [1, 3, 6], value, quirks: quirk && [quirk] };
    expect(decode(SOUND + bound(bytes) + SOUND).varbinds).toEqual([sound, faulty, sound]);
  });
});

describe('a faulty reply', () => {
  it('keeps a name of 150 arcs, and skips one of more than 256', () => {
    const named = (arcs: number) => bound('0500', wrap(6, `2b${'8100'.repeat(arcs - 2)}`));
    const { varbinds, quirks } = decode(named(150) + named(257) + SOUND);
    expect(varbinds.map(({ oid }) => oid.length)).toEqual([150, 3]);
    expect(quirks).toEqual(['unreadable-varbind']);
  });

  it.each([bound('0500', '0600'), '0401ff', '3000'])(
    'loses only the unreadable varbind %s',
    (bytes) => {
      expect(decode(SOUND + bytes + SOUND)).toMatchObject({
        varbinds: [sound, sound],
        quirks: ['unreadable-varbind'],
      });
    },
  );

  it('keeps a last varbind that claims too much', () => {
    expect(decode(`${SOUND} 3040 06022b06 020107`).varbinds).toEqual([sound, sound]);
  });

  it('is read despite bytes after it, or a padded request id', () => {
    expect(decode(SOUND, { after: '0000' })).toMatchObject({
      varbinds: [sound],
      quirks: ['trailing-bytes'],
    });
    expect(decode(SOUND, { id: '0204 00000005' })).toMatchObject({
      requestId: 5,
      quirks: ['padded-request-id'],
    });
  });
});

describe('a mutated message', () => {
  const edits = fc.array(
    fc.record({
      at: fc.nat(),
      remove: fc.nat(2),
      insert: fc.array(fc.oneof(fc.nat(255), fc.constantFrom(0, 0x30, 0x7f, 0x80, 0x84, 0xff)), {
        maxLength: 5,
      }),
    }),
    { minLength: 1, maxLength: 3 },
  );
  const mutate = (bytes: Buffer, changes: { at: number; remove: number; insert: number[] }[]) =>
    Buffer.from(
      changes.reduce(
        (all, { at, remove, insert }) =>
          all.toSpliced(at % (all.length || 1), remove || insert.length, ...insert),
        [...bytes],
      ),
    );
  const response = { type: 'Response', requestId: 1, errorStatus: 0, errorIndex: 0 } as const;

  /** Counts each byte, arc and varbind that was read. */
  function weight(value: unknown): number {
    if (value instanceof Uint8Array) return value.length;
    if (typeof value !== 'object' || value === null) return 0;
    const own = Array.isArray(value) ? value.length : 0;
    return Object.values(value).reduce((sum: number, part) => sum + weight(part), own);
  }

  function expectBounded(bytes: Buffer, read: () => unknown) {
    let result;
    try {
      result = read();
    } catch (error) {
      return expect(error).toBeInstanceOf(MibdeckError);
    }
    expect(weight(result)).toBeLessThanOrEqual(bytes.length);
  }

  it('in v2c gives a typed error, or no more than its own size', () => {
    fc.assert(
      fc.property(anyVarbinds, edits, (varbinds, changes) => {
        const pdu = { ...response, varbinds };
        const bytes = mutate(
          encodeCommunityMessage({ version: '2c', community: hex('61'), pdu }),
          changes,
        );
        expectBounded(bytes, () => (decodeMessage(bytes) as CommunityMessage).pdu);
      }),
      { numRuns: 3000 },
    );
  });

  it('in v3 does the same, and never passes as authentic', () => {
    const keyring = new Keyring();
    const engineId = hex('8000000001');
    fc.assert(
      fc.property(
        anyVarbinds,
        edits,
        fc.constantFrom('DES', 'AES'),
        (varbinds, changes, privProtocol) => {
          const keys = keyring.keysFor({ ...V3, privProtocol }, engineId);
          const original = protect(
            { messageId: 1, maxSize: 1472, reportable: false },
            { engineId, boots: 1, time: 1, userName: hex('61'), salt: Buffer.alloc(8) },
            keys,
            encodeScopedPdu({
              contextEngineId: engineId,
              contextName: hex(''),
              pdu: { ...response, varbinds },
            }),
          );
          const bytes = mutate(original, changes);
          let passes = false;
          expectBounded(bytes, () => {
            const message = decodeMessage(bytes);
            if (message.version !== '3') return message.pdu;
            const parameters = readParameters(message);
            passes = isAuthentic(message, parameters, keys.auth!);
            return reveal(message, parameters, keys.priv, []);
          });
          expect(passes).toBe(bytes.subarray(0, original.length).equals(original));
        },
      ),
      { numRuns: 2000 },
    );
  });
});
