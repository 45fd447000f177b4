import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NULL } from '@/lib/value';
import { fixedObjects } from '@/server/agent/objects';
import { createResponder } from '@/server/agent/responder';
import { encodeCommunityMessage } from '@/server/snmp/message/message';
import { generateDevice } from '../devices/generate';
import { pack, PackedVarbinds } from '../devices/packed';
import { reply } from './reply';

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');
const varbinds = generateDevice(2000);
const device = new PackedVarbinds(pack(varbinds));

test('a generated device has the size asked for, and follows its seed', () => {
  expect(device.count).toBe(2000);
  expect(pack(generateDevice(2000)).equals(pack(varbinds))).toBe(true);
  expect(pack(generateDevice(2000, 2)).equals(pack(varbinds))).toBe(false);
});

test('replies are those of the built-in agent, byte for byte', () => {
  const respond = createResponder(fixedObjects(varbinds), { community: 'public' });
  const held = fc
    .oneof(fc.nat(1999), fc.integer({ min: 1990, max: 1999 }))
    .map((at) => device.oid(at));
  const any = fc.oneof(
    held,
    held.map((oid) => oid.slice(0, -2)),
    fc.constant([2, 1]),
  );
  const request = fc.oneof(
    fc.tuple(fc.constantFrom('1', '2c'), fc.constant('GetRequest'), fc.array(held)),
    fc.tuple(
      fc.constantFrom('1', '2c'),
      fc.constant('GetNextRequest'),
      fc.array(any, { maxLength: 90, size: 'max' }),
    ),
    fc.tuple(fc.constant('2c'), fc.constant('GetBulkRequest'), fc.array(any)),
  );
  fc.assert(
    fc.property(
      request,
      fc.nat(3),
      fc.nat(80),
      ([version, type, oids], errorStatus, errorIndex) => {
        const bytes = encodeCommunityMessage({
          version,
          community: Buffer.from('public'),
          pdu: {
            type,
            requestId: 7,
            errorStatus,
            errorIndex,
            varbinds: oids.map((oid) => ({ oid, value: NULL })),
          },
        });
        expect(hex(reply(device, bytes, 1472)!.bytes)).toBe(hex(respond(bytes)!));
      },
    ),
    { numRuns: 300, endOnFailure: true },
  );
});
