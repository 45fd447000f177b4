import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '@/lib/limits';
import type { Oid } from '@/lib/oid';
import { NULL, type Varbind } from '@/lib/value';
import { anyBytes, anyVarbinds } from '@/test/arbitraries';
import { hex, SYS_NAME, text } from '@/test/snmp';
import { encode } from '../ber/writer';
import { decodeMessage, encodeCommunityMessage, encodeV3Message } from '../message/message';
import { encodeScopedPdu } from '../message/scoped-pdu';
import { encodeTsmMessage } from '../security/tsm-message';
import { dissect } from './dissect';
import { maskPacket } from './mask';

const COMMUNITY = 'Zq7planted-Xk';
const DIGEST = Buffer.from('d1d2d3d4d5d6d7d8d9dadbdc', 'hex');
const bound = (oid: Oid, value: string): Varbind => ({ oid, value: text(value) });
const pdu = (varbinds: Varbind[]) =>
  ({ type: 'Response', requestId: 7, errorStatus: 0, errorIndex: 0, varbinds }) as const;
const v2c = (varbinds: Varbind[] = [{ oid: SYS_NAME, value: NULL }], community = COMMUNITY) =>
  encodeCommunityMessage({ version: '2c', community: Buffer.from(community), pdu: pdu(varbinds) });

function privateMessage(varbinds = [bound(SYS_NAME, 'core-1')]) {
  const none = Buffer.alloc(0);
  const plaintext = encodeScopedPdu({
    contextEngineId: none,
    contextName: none,
    pdu: pdu(varbinds),
  });
  const usm = encode((writer) =>
    writer.nested(0x30, () => {
      writer.octets(hex('8000000001'));
      writer.integer(1);
      writer.integer(99);
      for (const octets of [Buffer.from('ops'), DIGEST, Buffer.alloc(8, 1)]) writer.octets(octets);
    }),
  );
  const header = { messageId: 5, maxSize: 1500, reportable: true, securityModel: 3 };
  const data = encode((writer) => writer.octets(Buffer.alloc(plaintext.length + 3, 0xcc)));
  return { bytes: encodeV3Message({ ...header, level: 'authPriv' }, usm, data), plaintext };
}

const outline = (bytes: Uint8Array) =>
  dissect(bytes).fields.map(({ depth, label, start, end, text }) =>
    `${' '.repeat(depth)}${label} ${start}-${end} ${text ?? ''}`.trimEnd(),
  );
const masked = (...input: Parameters<typeof maskPacket>) => Buffer.from(maskPacket(...input).bytes);
const shows = (bytes: Buffer, secret: Buffer | string, run = 4) => {
  const whole = Buffer.from(secret);
  return [...whole.subarray(run - 1)].some((_, at) => bytes.includes(whole.subarray(at, at + run)));
};

/** Sent by Net-SNMP's snmpget. */
const GET = hex(
  '3029 020101 04067075626c6963 a01c 0204416d9609 020100 020100 300e 300c 06082b06010201010500 0500',
);

test("Net-SNMP's request is laid out field by field", () => {
  expect(outline(GET)).toEqual([
    'Message 0-43',
    ' Version 2-5 v2c (1)',
    ' Community 5-13',
    ' PDU 13-43 GetRequest',
    '  Request ID 15-21 1097700873',
    '  Error status 21-24 noError (0)',
    '  Error index 24-27 0',
    '  Varbind list 27-43 1 varbind',
    '   Varbind 29-43',
    '    Name 31-41',
    '    Value 41-43',
  ]);
});

test('a v1 trap has fields of its own', () => {
  const trap = hex(
    '3022 020100 040161 a41a 06032b0601 40040a000001 020102 020100 4303010203 3000 0500',
  );
  expect(outline(trap).join()).toMatch(/Enterprise.*Agent address.*linkDown \(2\).*Time stamp/);
});

test.each([
  [13, 0xaf, 13, 'no PDU has the tag 0xaf', 'Community'],
  [21, 0x04, 21, 'the error status has tag 0x04, not 0x02', 'Request ID'],
  [28, 0x7f, 28, 'the varbind list claims 127 bytes, but 14 follow', 'Name'],
  [14, 0x80, 14, 'the PDU has an indefinite length', 'Community'],
  [4, 0x09, 2, 'version 9 is unknown', 'Version'],
])('byte %i set to %i is a fault at %i: %s', (at, byte, offset, reason, kept) => {
  const { fault, fields } = dissect(masked({ bytes: Buffer.from(GET).fill(byte, at, at + 1) }));
  expect(fault).toEqual({ offset, reason });
  expect(fields.map(({ label }) => label)).toContain(kept);
});

test('what the engine tolerates is a quirk, not a fault', () => {
  const { fault, fields } = dissect(Buffer.concat([GET.subarray(0, -2), hex('4100 ff')]));
  expect(fault).toBeUndefined();
  expect(fields.flatMap(({ quirks = [] }) => quirks)).toEqual(['empty-integer', 'trailing-bytes']);
});

test('a private message shows its plaintext, and neither digest nor ciphertext', () => {
  const { bytes, plaintext } = privateMessage();
  const shown = masked({ bytes, plaintext });
  expect(shown).toHaveLength(bytes.length);
  expect(outline(shown).join()).toMatch(/User name.*shown decrypted.*Response.*Value.*Padding/);
  expect(shown.includes('core-1')).toBe(true);
  for (const each of [shown, masked({ bytes }), masked({ bytes, plaintext: hex('cccccccc') })]) {
    expect([shows(each, DIGEST), shows(each, hex('cccccccc'))]).toEqual([false, false]);
  }
});

test('a TSM message is read in the clear, though its flags say private', () => {
  const bytes = encodeTsmMessage(
    { messageId: 1, maxSize: 1472, level: 'authPriv', reportable: false },
    {
      contextEngineId: hex('8000000001'),
      contextName: hex(''),
      pdu: pdu([bound(SYS_NAME, 'core-1')]),
    },
  );
  expect(masked({ bytes })).toEqual(bytes);
  expect(dissect(bytes).fields.map(({ role }) => role)).toContain('pdu');
});

test.each([
  [[1, 3, 6, 1, 6, 3, 18, 1, 1, 1, 2, 97]],
  [[1, 3, 6, 1, 6, 3, 18, 1, 4, 0]],
  ...[6, 7, 9, 10].map((column) => [[1, 3, 6, 1, 6, 3, 15, 1, 2, 2, 1, column, 1, 97]]),
])('the value of %j is masked, in a cut or damaged message too', (oid) => {
  const varbinds = [bound(oid, 'another-secret'), bound(SYS_NAME, 'core-1')];
  const bytes = v2c(varbinds);
  const damaged = Buffer.from(bytes).fill(0x80, 1, 2);
  expect(masked({ bytes }).includes('core-1')).toBe(true);
  const packets = [{ bytes }, { bytes: bytes.subarray(0, -24) }, { bytes: damaged }];
  for (const packet of [...packets, privateMessage(varbinds)]) {
    expect(shows(masked(packet), 'another-secret')).toBe(false);
  }
});

test('a sound value that merely has the word in it is left alone', () => {
  const bytes = v2c([bound(SYS_NAME, 'public library')], 'public');
  expect(maskPacket({ bytes }, ['public']).masks).toEqual([[7, 13]]);
});

test('a flood of elements, or of nesting, ends at the limits', () => {
  const flood = dissect(Buffer.alloc(LIMITS.streamMessageBytes, hex('0500')));
  expect(flood.fields).toHaveLength(LIMITS.berElements + 1);
  const nest = dissect(Buffer.alloc(100_000, hex('3083ffffff')));
  expect(nest.fields).toHaveLength(LIMITS.berNesting + 1);
});

describe('whatever the damage', () => {
  const runs = { numRuns: 800 };
  const edit = fc.tuple(fc.nat(), fc.nat(1), fc.uint8Array({ maxLength: 2 }));
  const apply = (bytes: Buffer, [place, removed, added]: [number, number, Uint8Array]) => {
    const at = place % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
  };
  const sound = anyVarbinds.chain((varbinds) =>
    fc.constantFrom(v2c(varbinds), masked(privateMessage(varbinds))),
  );
  const damaged = fc
    .tuple(sound, fc.array(edit, { maxLength: 4 }), fc.option(fc.nat(200), { nil: undefined }))
    .map(([bytes, edits, cut]) => edits.reduce(apply, bytes).subarray(0, cut));

  test('each byte is in one top field, and there are no more fields than bytes', () => {
    fc.assert(
      fc.property(fc.oneof(damaged, anyBytes()), (bytes) => {
        const { fields, fault } = dissect(bytes);
        const top = fields.filter(({ depth }) => depth === 0);
        expect([0, ...top.map(({ end }) => end)]).toEqual([
          ...top.map((f) => f.start),
          bytes.length,
        ]);
        expect(fields.length).toBeLessThanOrEqual(bytes.length);
        expect(fields.every((f) => f.start <= f.contents && f.contents <= f.end)).toBe(true);
        expect(fault?.offset ?? 0).toBeLessThanOrEqual(bytes.length);
        expect(masked({ bytes })).toHaveLength(bytes.length);
      }),
      runs,
    );
  });

  test('a message without a fault is one that the engine reads', () => {
    fc.assert(
      fc.property(damaged, (bytes) => {
        if (!dissect(bytes).fault) expect(() => decodeMessage(bytes)).not.toThrow();
      }),
      runs,
    );
  });

  test('no piece of a known community shows', () => {
    const foreign = fc
      .tuple(anyBytes(), anyBytes())
      .map(([before, after]) => Buffer.concat([before, Buffer.from(COMMUNITY), after]));
    fc.assert(
      fc.property(fc.oneof(damaged, foreign), (bytes) => {
        expect(shows(masked({ bytes }, [COMMUNITY]), COMMUNITY)).toBe(false);
      }),
      runs,
    );
  });

  test('an unknown community is found after any one change around it, cut short or not', () => {
    const whole = v2c();
    const leaks = [];
    for (const at of [0, 1, 2, 3, 4, 5, 6, 20, 21, 22]) {
      for (let byte = 0; byte < 256; byte++) {
        const bytes = Buffer.from(whole).fill(byte, at, at + 1);
        for (const cut of [16, bytes.length]) {
          if (shows(masked({ bytes: bytes.subarray(0, cut) }), COMMUNITY)) {
            leaks.push([at, byte, cut]);
          }
        }
      }
    }
    expect(leaks).toEqual([]);
  });

  test('a digest is found after any one change before it', () => {
    const { bytes: whole } = privateMessage();
    const leaks = [];
    for (let at = 0; at < whole.indexOf(DIGEST); at++) {
      for (let byte = 0; byte < 256; byte++) {
        const bytes = Buffer.from(whole).fill(byte, at, at + 1);
        if (shows(masked({ bytes }), DIGEST, DIGEST.length)) leaks.push([at, byte]);
      }
    }
    expect(leaks).toEqual([]);
  });
});
