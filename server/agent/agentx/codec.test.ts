import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { anyBytes, anyOid, anyVarbinds } from '@/test/arbitraries';
import { decodePdu } from './decode';
import { encodePdu } from './encode';
import { AgentxFramer } from './framer';
import { takesContext, type Body, type Pdu } from './pdu';

const hex = (text: string) => Buffer.from(text.replace(/\s/g, ''), 'hex');
const HEADER = { bigEndian: true, sessionId: 1, transactionId: 2, packetId: 3 };

const uint = (bits: number) => fc.integer({ min: 0, max: 2 ** bits - 1 });
const of = (types: string[], fields: Record<string, fc.Arbitrary<unknown>> = {}) =>
  fc.record({ type: fc.constantFrom(...types), ...fields }) as fc.Arbitrary<Body>;
const oid = fc.oneof(
  anyOid,
  anyOid.map((arcs) => [1, 3, 6, 1, ...arcs.slice(2)]),
);
const varbinds = anyVarbinds.map((all) => all.filter(({ value }) => !/^Opaque./.test(value.type)));
const ranges = fc.array(fc.record({ start: oid, include: fc.boolean(), end: oid }));
const region = fc.tuple(oid, uint(8), fc.nat(2)).map(([subtree, priority, position]) => ({
  subtree,
  priority,
  ...(position > 0 && { range: { position, upperBound: 50 } }),
}));
const anyPdu: fc.Arbitrary<Pdu> = fc
  .tuple(
    fc.record({
      bigEndian: fc.boolean(),
      sessionId: uint(32),
      transactionId: uint(32),
      packetId: uint(32),
    }),
    fc.oneof(
      of(['Open'], { timeoutSeconds: uint(8), id: oid, description: anyBytes() }),
      of(['Close'], { reason: uint(8) }),
      of(['Register'], { region, timeoutSeconds: uint(8), instance: fc.boolean() }),
      of(['Unregister'], { region }),
      of(['Get', 'GetNext'], { ranges }),
      of(['GetBulk'], { nonRepeaters: uint(16), maxRepetitions: uint(16), ranges }),
      of(['TestSet', 'Notify', 'IndexDeallocate'], { varbinds }),
      of(['IndexAllocate'], { wanted: fc.constantFrom('given', 'new', 'any'), varbinds }),
      of(['CommitSet', 'UndoSet', 'CleanupSet', 'Ping']),
      of(['AddAgentCaps'], { id: oid, description: anyBytes() }),
      of(['RemoveAgentCaps'], { id: oid }),
      of(['Response'], { uptime: uint(32), error: uint(16), index: uint(16), varbinds }),
    ),
    fc.option(anyBytes({ maxLength: 9 })),
  )
  .map(([header, body, context]) => ({
    ...header,
    ...body,
    ...(context && takesContext(body.type) && { context }),
  }));

test('the search range of RFC 2741 §5.2, in network order', () => {
  const bytes = hex(`01 06 10 00  00000001 00000002 00000003 00000024
    03 02 01 00  00000001 00000019 00000002
    04 02 00 00  00000001 00000019 00000002 00000001`);
  const start = [1, 3, 6, 1, 2, 1, 25, 2];
  const pdu: Pdu = {
    ...HEADER,
    type: 'GetNext',
    ranges: [{ start, include: true, end: [...start, 1] }],
  };
  expect(decodePdu(bytes)).toEqual(pdu);
  expect(encodePdu(pdu)).toEqual(bytes);
});

test('the registration of a row of RFC 2741 §6.2.3, whose range counts the prefix', () => {
  const bytes = hex(`01 03 00 00  01000000 02000000 03000000 24000000
    00 7f 0a 00  06 02 00 00  01000000 02000000 02000000 01000000 01000000 07000000  16000000`);
  const subtree = [1, 3, 6, 1, 2, 1, 2, 2, 1, 1, 7];
  const pdu: Pdu = {
    ...HEADER,
    bigEndian: false,
    type: 'Register',
    instance: false,
    timeoutSeconds: 0,
    region: { subtree, priority: 127, range: { position: 10, upperBound: 22 } },
  };
  expect(decodePdu(bytes)).toEqual(pdu);
  expect(encodePdu(pdu)).toEqual(bytes);
});

test('a number in an Opaque is sent as the bytes of that Opaque', () => {
  const varbinds = [{ oid: [1, 3], value: { type: 'OpaqueFloat' as const, value: 123 } }];
  expect(decodePdu(encodePdu({ ...HEADER, type: 'TestSet', varbinds }))).toMatchObject({
    varbinds: [{ value: { type: 'Opaque', value: hex('9f780442f60000') } }],
  });
});

test('every PDU reads back as written, however the stream is cut', () => {
  fc.assert(
    fc.property(fc.array(anyPdu, { maxLength: 4 }), fc.nat(90), (pdus, extra) => {
      const stream = Buffer.concat(pdus.map(encodePdu));
      const framer = new AgentxFramer();
      const frames: Buffer[] = [];
      for (let at = 0; at < stream.length; at += extra + 1) {
        frames.push(...framer.push(stream.subarray(at, at + extra + 1)));
      }
      expect(frames.map(decodePdu)).toEqual(pdus);
    }),
  );
});

test('a damaged PDU is refused in words, or read as one that can be written again', () => {
  const damage = fc.array(fc.tuple(fc.nat(), uint(8)), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(anyPdu, damage, (pdu, changes) => {
      const bytes = encodePdu(pdu);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      let read: Pdu;
      try {
        read = decodePdu(bytes);
      } catch (error) {
        return void expect(error).toBeInstanceOf(MibdeckError);
      }
      expect(decodePdu(encodePdu(read))).toEqual(read);
    }),
    { numRuns: 300 },
  );
});

test('a PDU over the limit is refused at its header', () => {
  const header = encodePdu({ ...HEADER, type: 'Ping' });
  header.writeUInt32BE(LIMITS.agentxPduBytes, 16);
  expect(() => [...new AgentxFramer().push(header)]).toThrow(/over the limit/);
});
