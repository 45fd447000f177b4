import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hasCode } from '@/lib/errors';
import { hex } from '@/test/snmp';
import { encode } from '../ber/writer';
import { Framer } from './framer';

function frame(stream: Buffer, sizes: number[], framer = new Framer()) {
  const messages: Buffer[] = [];
  for (let at = 0, turn = 0; at < stream.length; turn++) {
    messages.push(...framer.push(stream.subarray(at, (at += sizes[turn % sizes.length]!))));
  }
  return messages;
}

const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 900 })), {
  minLength: 1,
});

test('messages come out as they went in, however the stream is cut', () => {
  const message = fc
    .uint8Array({ maxLength: 300, size: 'max' })
    .map((bytes) => Buffer.from(encode((writer) => writer.octets(bytes, 0x30))));
  fc.assert(
    fc.property(fc.array(message, { maxLength: 5 }), sizes, (messages, cuts) => {
      expect(frame(Buffer.concat(messages), cuts)).toEqual(messages);
    }),
  );
});

test('a padded length is read', () => {
  const message = hex('30 84 00000002 0500');
  expect(frame(message, [1])).toEqual([message]);
});

test('a message over the limit is refused by its header alone', () => {
  expect(frame(hex('30 83 0ffffb'), [9])).toEqual([]);
  expect(() => frame(hex('30 83 0ffffc'), [9])).toThrow('1048577 bytes is over the limit');
});

test('junk is refused, or passed over on request', () => {
  const stream = Buffer.concat([Buffer.from('read R BLOCK\n'), hex('3000')]);
  expect(() => frame(stream, [4])).toThrow('SEQUENCE');
  expect(frame(stream, [4], new Framer(true))).toEqual([hex('3000')]);
});

test('any bytes give a typed error, or no more than came in', () => {
  fc.assert(
    fc.property(fc.uint8Array(), sizes, (bytes, cuts) => {
      const stream = Buffer.concat([hex('30'), bytes]);
      try {
        const out = Buffer.concat(frame(stream, cuts));
        expect(out).toEqual(stream.subarray(0, out.length));
      } catch (error) {
        if (!hasCode(error, 'malformed-message', 'message-too-large')) throw error;
      }
    }),
    { numRuns: 1000 },
  );
});
