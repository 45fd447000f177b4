import assert from 'node:assert/strict';
import { LIMITS } from '@/lib/limits';
import { PERMISSIONS, type Source, type User } from '@/server/agent/access';
import { createAgent } from '@/server/agent/agent';
import { contextOf } from '@/server/agent/context/context';
import { systemGroup } from '@/server/agent/mibs/system';
import { mergedObjects } from '@/server/agent/objects';
import { decodeMessage } from '@/server/snmp/message/message';
import { Keyring } from '@/server/snmp/security/usm/keys';
import type { UsmCredentials } from '@/server/snmp/target';
import { mutateBer } from '../mutate-ber';
import { COMMUNITY_MESSAGES, PDUS, SYSTEM_OPTIONS } from '../seeds/snmp';
import { ENGINE_ID, scopedPdu, usmMessage } from '../seeds/usm';
import type { Note, Target } from '../target';

const SOURCE: Source = { transport: 'udp', address: '127.0.0.1', port: 1 };
const PHRASES = { authPassphrase: 'first phrase', privPassphrase: 'second phrase' };
const LOGINS: UsmCredentials[] = [
  { version: '3', securityName: 'open', securityLevel: 'noAuthNoPriv' },
  {
    version: '3',
    securityName: 'signed',
    securityLevel: 'authNoPriv',
    authProtocol: 'MD5',
    ...PHRASES,
  },
  ...(['DES', 'AES'] as const).map((privProtocol): UsmCredentials => ({
    version: '3',
    securityName: privProtocol,
    securityLevel: 'authPriv',
    authProtocol: 'SHA',
    privProtocol,
    ...PHRASES,
  })),
];

/** The agent's core, with no socket. An input is tried as a message, and again inside a valid one. */
export function agentTarget(): Target {
  const users = LOGINS.map((usm): User => ({ usm, permissions: PERMISSIONS }));
  const keyring = new Keyring();
  const keys = LOGINS.map((usm) => keyring.keysFor(usm, ENGINE_ID));
  let heard: { note: Note; errors: unknown[] };

  const agent = createAgent({
    engineId: ENGINE_ID,
    boots: 1,
    communities: (name) => (name === 'public' ? { permissions: PERMISSIONS } : undefined),
    users: (name) => users.filter(({ usm }) => usm.securityName === name),
    contexts: (name) => (name === '' ? context : undefined),
    onNotification: () => heard.note('notification'),
    onRejected: ({ reason, version }) => heard.note(`${reason} ${version}`),
    onError: (error) => heard.errors.push(error),
  });
  const context = contextOf(mergedObjects(systemGroup(SYSTEM_OPTIONS), agent.objects));
  const sealed = (scoped: Buffer, at: number, time = 0): Buffer =>
    usmMessage(scoped, LOGINS[at]!.securityName, keys[at], time);

  return {
    seeds: [
      ...COMMUNITY_MESSAGES,
      ...PDUS.map(scopedPdu),
      ...PDUS.flatMap((pdu, at) => [0, at % keys.length].map((key) => sealed(scopedPdu(pdu), key))),
    ],
    mutate: mutateBer,
    async run(input, note) {
      heard = { note, errors: [] };
      // No mutation gets past a digest, so what lies behind one is signed after it is mutated.
      const signed = sealed(input, input.length % keys.length, agent.engine.clock().time);
      for (const message of [input, signed]) {
        const reply = await agent.respond(message, SOURCE);
        if (heard.errors.length > 0) throw heard.errors[0];
        if (!reply) continue;
        assert.ok(reply.length <= LIMITS.datagramBytes, 'The reply does not fit a datagram.');
        const read = decodeMessage(reply);
        note(
          read.version === '3'
            ? read.level
            : `${read.version} ${'errorStatus' in read.pdu && read.pdu.errorStatus}`,
        );
      }
    },
  };
}
