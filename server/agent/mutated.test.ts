import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeMessage, encodeCommunityMessage } from '@/server/snmp/message/message';
import type { Pdu } from '@/server/snmp/message/pdu';
import { encodeScopedPdu } from '@/server/snmp/message/scoped-pdu';
import { varbindsOf } from '@/server/snmp/notify/notification';
import { Keyring, type Keys } from '@/server/snmp/security/usm/keys';
import { protect } from '@/server/snmp/security/usm/protect';
import { createLabAgent, LAB_ENGINE_ID, LAB_USER } from '@/test/lab-agent';
import { EXAMPLE, hex, SYS_NAME, text } from '@/test/snmp';
import { STREAM } from './responder';

const varbinds = [{ oid: SYS_NAME, value: text('changed') }];
const TYPES = [
  'GetRequest',
  'GetNextRequest',
  'GetBulkRequest',
  'SetRequest',
  'InformRequest',
  'Trap',
] as const;
const PDUS = TYPES.map((type): Pdu => ({
  type,
  requestId: 1234,
  errorStatus: 0,
  errorIndex: 3,
  varbinds:
    type === 'SetRequest'
      ? varbinds
      : varbindsOf({ kind: 'trap', uptime: 1, trapOid: EXAMPLE, varbinds }),
}));

const secured = (keys: Keys) =>
  PDUS.map((pdu) =>
    protect(
      { messageId: 5, maxSize: 1472, reportable: pdu.type !== 'Trap' },
      {
        engineId: LAB_ENGINE_ID,
        boots: 7,
        time: 1,
        userName: Buffer.from('lab'),
        salt: Buffer.alloc(8),
      },
      keys,
      encodeScopedPdu({ contextEngineId: LAB_ENGINE_ID, contextName: hex(''), pdu }),
    ),
  );

const mutationsOf = (messages: Buffer[]) =>
  fc
    .tuple(
      fc.constantFrom(...messages),
      fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 255 })), {
        minLength: 1,
        maxLength: 3,
      }),
    )
    .map(([original, flips]) => {
      const bytes = Buffer.from(original);
      for (const [at, mask] of flips) {
        bytes[at % bytes.length] = original[at % bytes.length]! ^ mask;
      }
      return bytes;
    });

it('answers a damaged message with a sound one or not at all', async () => {
  const { agent } = createLabAgent({ seclevel: 'noAuthNoPriv' });
  const community = Buffer.from('private');
  const plain = PDUS.flatMap((pdu) =>
    (['1', '2c'] as const).map((version) => encodeCommunityMessage({ version, community, pdu })),
  );
  let replies = 0;
  await fc.assert(
    fc.asyncProperty(mutationsOf([...plain, ...secured({})]), async (bytes) => {
      const reply = await agent.respond(bytes, STREAM);
      if (!reply) return;
      expect(decodeMessage(reply).version).toBe(decodeMessage(bytes).version);
      replies++;
    }),
    { numRuns: 2000 },
  );
  expect(replies).toBeGreaterThan(200);
});

it('acts on no signed message that was changed on its way', async () => {
  const { agent, system, notifications } = createLabAgent({ seclevel: 'authNoPriv' });
  const keys = new Keyring().keysFor(LAB_USER, LAB_ENGINE_ID);
  const signed = [...secured(keys), ...secured({ auth: keys.auth })];
  await fc.assert(
    fc.asyncProperty(
      mutationsOf(signed),
      async (bytes) => void (await agent.respond(bytes, STREAM)),
    ),
    { numRuns: 1000 },
  );
  expect(agent.statistics.read('outGetResponses').value).toMatchObject({ value: 0 });
  expect([notifications.length, system.get(SYS_NAME)]).toEqual([0, text('lab')]);

  for (const bytes of signed) await agent.respond(bytes, STREAM);
  expect([notifications.length, system.get(SYS_NAME)]).toEqual([4, text('changed')]);
});
