import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { statusNumber } from '@/lib/error-status';
import { LIMITS } from '@/lib/limits';
import { NULL, type Varbind } from '@/lib/value';
import { Capabilities } from '@/server/agent/agentx/capabilities';
import { Indexes } from '@/server/agent/agentx/indexes';
import { Session } from '@/server/agent/agentx/session';
import { loadAgentConf } from '@/server/agent/config/file';
import { contextOf } from '@/server/agent/context/context';
import type { ContextRequest } from '@/server/agent/context/request';
import { TrapReceivers } from '@/server/agent/daemon/receivers';
import { fixedObjects } from '@/server/agent/objects';
import { proxyContext } from '@/server/agent/simulator/proxy';
import { rehearsedObjects } from '@/server/agent/simulator/rehearsal';
import { Tree } from '@/server/agent/context/tree';
import { SenderClocks } from '@/server/agent/security/timeliness';
import { loadMib } from '@/server/mib/load';
import { encodeCommunityMessage } from '@/server/snmp/message/message';
import type { Pdu } from '@/server/snmp/message/pdu';
import { socketFolder } from '@/test/agentx';
import { closing } from '@/test/closing';
import { AS, createLabAgent, LAB_USER, startLabAgent } from '@/test/lab-agent';
import { loopbackSocket } from '@/test/ports';
import { EXAMPLE, exampleTable, sessionTo, text } from '@/test/snmp';
import { times } from './times';

const SOURCE = { transport: 'udp', address: '127.0.0.1', port: 1 } as const;

function requestOf(
  type: Pdu['type'],
  varbinds: Varbind[] = [{ oid: EXAMPLE, value: NULL }],
): ContextRequest {
  const errorIndex = type === 'GetBulkRequest' ? 2 ** 31 - 1 : 0;
  const pdu = { type, requestId: 1, errorStatus: 0, errorIndex, varbinds };
  return { pdu, version: '2c', room: 2 ** 30, blocklist: [] };
}

function getAs(community: string): Uint8Array {
  const { pdu } = requestOf('GetRequest');
  return encodeCommunityMessage({ version: '2c', community: Buffer.from(community), pdu });
}

function load(conf: string): ReturnType<typeof loadAgentConf> {
  const folder = socketFolder();
  writeFileSync(join(folder, 'empty'), '');
  writeFileSync(join(folder, 'snmpd.conf'), conf);
  return loadAgentConf(join(folder, 'snmpd.conf'));
}

function stopTheClock(): void {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
}

for (const [name, conf] of [
  ['snmpConfBytes', '#'],
  ['snmpConfIncludes', 'include "empty"\n'],
  ['agentConfLineCharacters', 'a'],
  ['agentConfLineWords', 'a '],
] as const) {
  test(`${name}: an snmpd.conf with one more is refused`, () => {
    expect(() => load(conf.repeat(LIMITS[name] + 1))).toThrow(` ${LIMITS[name]} `);
  });
}

test('agentConfMacroBytes: one more is refused', () => {
  const limit = LIMITS.agentConfMacroBytes;
  expect(() => load(`m = "${'a'.repeat(limit + 1)}"`)).toThrow(`${limit}`);
});

test('agentConfFaults: reading stops there', () => {
  const last = new RegExp(`:${LIMITS.agentConfFaults}: .*\\n.*may be more faults`);
  expect(() => load('wrong\n'.repeat(100_000))).toThrow(last);
});

test('agentPendingRequests: more are dropped', () => {
  const context = vi.fn(() => new Promise<undefined>(() => {}));
  const { agent } = createLabAgent({ contexts: () => context });
  times(2 * LIMITS.agentPendingRequests, () => agent.respond(getAs('public'), SOURCE));
  expect(context).toHaveBeenCalledTimes(LIMITS.agentPendingRequests);
});

test('authenticationTrapsPerSecond: a flood of failures sends no more', () => {
  stopTheClock();
  const onAuthenticationFailure = vi.fn();
  const { agent } = createLabAgent({ onAuthenticationFailure });
  times(1000, () => agent.respond(getAs('wrong'), SOURCE));
  expect(onAuthenticationFailure).toHaveBeenCalledTimes(LIMITS.authenticationTrapsPerSecond);
});

test('agentUsersPerName: the next is not tried', async () => {
  const permissions = ['read'] as const;
  const other = { usm: { ...LAB_USER, authPassphrase: 'another-phrase' }, permissions };
  const users = [
    ...times(LIMITS.agentUsersPerName - 1, () => other),
    { usm: LAB_USER, permissions },
  ];
  const { tool } = await startLabAgent({ users: () => users });
  expect(await tool('snmpget', AS[3], '1.3.6.1.2.1.1.5.0')).toContain('"lab"');
  users.unshift(other);
  expect(await tool('snmpget', AS[3], '1.3.6.1.2.1.1.5.0')).toContain('Authentication failure');
});

test('agentRemoteEngines: the quietest is forgotten', () => {
  const clocks = new SenderClocks();
  const isTimely = (engine: number, boots: number): boolean =>
    clocks.observe({
      engineId: Buffer.from(`${engine}`),
      userName: Buffer.from('a'),
      boots,
      time: 0,
      salt: new Uint8Array(),
    });
  times(LIMITS.agentRemoteEngines + 1, (engine) => isTimely(engine, 2));
  expect([isTimely(1, 1), isTimely(0, 1)]).toEqual([false, true]);
});

test('agentBulkVarbinds, agentSearchSteps: an endless subagent is read so far', async () => {
  let [asked, value]: [number, Varbind['value']] = [0, text('a')];
  const tree = new Tree(fixedObjects([]));
  tree.mount(EXAMPLE, {
    get: () => value,
    next: async () => [{ oid: [...EXAMPLE, ++asked], value }],
  });
  const context = contextOf(tree);
  expect((await context(requestOf('GetBulkRequest')))?.varbinds).toHaveLength(
    LIMITS.agentBulkVarbinds,
  );
  [asked, value] = [0, { type: 'noSuchInstance' }];
  expect((await context(requestOf('GetNextRequest')))?.errorStatus).toBe(statusNumber('genErr'));
  expect(asked).toBe(LIMITS.agentSearchSteps + 1);
});

test('simulatedValues, simulatedBytes: more is resourceUnavailable', async () => {
  const mib = loadMib({ directories: [], modules: 'ALL' });
  const statusOf = async (count: number, bytes: number) => {
    const value = text('a'.repeat(bytes));
    const varbinds = exampleTable(1, count).map(({ oid }) => ({ oid, value }));
    const context = contextOf(rehearsedObjects(fixedObjects(varbinds), mib));
    return (await context(requestOf('SetRequest', varbinds)))?.errorStatus;
  };
  const full = statusNumber('resourceUnavailable');
  const { simulatedValues: values, simulatedBytes: bytes } = LIMITS;
  expect([await statusOf(values, 1), await statusOf(values + 1, 1)]).toEqual([0, full]);
  expect([await statusOf(511, bytes / 1024), await statusOf(1025, bytes / 1024)]).toEqual([
    0,
    full,
  ]);
});

test('proxiedRequests: one more is dropped', async () => {
  const session = sessionTo(closing(await loopbackSocket()).address().port);
  const context = proxyContext(session);
  const waiting = times(LIMITS.proxiedRequests, async () => context(requestOf('GetRequest')));
  expect(await context(requestOf('GetRequest'))).toBeUndefined();
  session.close();
  expect(await Promise.all(waiting)).not.toContain(undefined);
});

test('trapsAwaitingReceiver: one more is dropped, and logged', async () => {
  const { port } = closing(await loopbackSocket()).address();
  const { config } = load(`trap receiver 127.0.0.1 port ${port} snmpv2c community a`);
  const log: string[] = [];
  const receivers = new TrapReceivers(config, createLabAgent().agent, (line) => log.push(line));
  const send = (): void => receivers.send({ trapOid: EXAMPLE, uptime: 0, varbinds: [] });
  times(LIMITS.trapsAwaitingReceiver, send);
  expect(log).toEqual([]);
  send();
  expect(log).toEqual([expect.stringContaining('10000 are waiting')]);
  await receivers.close();
});

test('agentxCapabilities: one more is refused', () => {
  const capabilities = new Capabilities(() => () => {});
  const errors = times(LIMITS.agentxCapabilities + 1, (at) =>
    capabilities.add(1, [...EXAMPLE, at], Buffer.alloc(0)),
  );
  expect(errors.slice(-2)).toEqual([undefined, 'processingError']);
});

test('agentxIndexes: one more is refused', () => {
  const index: Varbind = { oid: EXAMPLE, value: { type: 'Integer', value: 0 } };
  const indexes = new Indexes(() => false);
  const errorOf = (count: number) =>
    indexes.allocate(
      1,
      'new',
      times(count, () => index),
    ).error;
  expect([errorOf(LIMITS.agentxIndexes), errorOf(1)]).toEqual([undefined, 'indexNoneAvailable']);
});

test('agentxPending, agentxTimeoutMs: a subagent is not waited for beyond them', async () => {
  stopTheClock();
  const parts = { id: 1, bigEndian: true, name: 'a', timeoutMs: 255_000 };
  const session = new Session({ ...parts, write: () => {}, onUnresponsive: () => {} });
  const ask = () => session.request({ type: 'Ping' }, 1, 0).catch((error: Error) => error.message);
  const waiting = times(LIMITS.agentxPending, ask);
  expect(await ask()).toContain('too much to answer');
  vi.advanceTimersByTime(LIMITS.agentxTimeoutMs);
  expect(await waiting.at(-1)).toContain('did not answer in time');
});
