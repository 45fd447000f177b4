import { expect, test } from 'vitest';
import { ERROR_STATUSES } from '@/lib/error-status';
import { consoleForFile } from '@/test/open-console';
import { freePort } from '@/test/ports';
import { text } from '@/test/snmp';
import { eventually } from '@/test/waiting';
import {
  integer,
  NOTIFY_ENTRY,
  startWritableDevice,
  WRITABLE_MIB,
  type Reaction,
} from '@/test/writable-device';

const { server, admin } = await consoleForFile();
await admin.importMibs({ 'WRITABLE-MIB': WRITABLE_MIB });

const [CONTACT, NAME] = ['1.3.6.1.2.1.1.4.0', '1.3.6.1.2.1.1.5.0'];
const SERIAL = '1.3.6.1.6.3.1.1.6.1.0';
const [TAG, TYPE, STATUS] = [`${NOTIFY_ENTRY}.2`, `${NOTIFY_ENTRY}.3`, `${NOTIFY_ENTRY}.5`];
const changes = [CONTACT, NAME].map((oid) => ({ oid, input: 'new' }));
const ROW = {
  oid: 'snmpNotifyTable',
  index: [{ input: 'a' }],
  cells: [
    { column: TAG, input: 'noc' },
    { column: TYPE, input: 'inform' },
  ],
};

/** Its SETs meet these reactions in turn, and succeed after them. */
async function scripted(...reactions: Reaction[]) {
  const initial = { [CONTACT]: text('old'), [NAME]: text('old'), [SERIAL]: integer(2 ** 31 - 1) };
  const device = await startWritableDevice(admin, initial);
  device.react = () => reactions.shift();
  const post = async (path: string, body: object) =>
    (await admin.post(`/api/${path}`, { agentId: device.agentId, ...body })).body;
  return { device, post };
}

test('each of the 18 statuses is explained on the change that it names', async () => {
  const statuses = ERROR_STATUSES.slice(1);
  const { device, post } = await scripted(
    ...statuses.map((each): Reaction => ({ refuse: [each, 3] })),
  );
  const explanations = new Set();
  for (const status of statuses) {
    const result = await post('changes', { changes, lock: SERIAL });
    expect(result).toMatchObject({ outcome: 'refused', failed: 1, revert: [] });
    expect(result.problem.message).toContain(`(${status} at sysName.0)`);
    explanations.add(result.problem.message.split('(')[0]);
  }
  expect([explanations.size, device.sets.length]).toEqual([18, 18]);
});

test('undoFailed offers to revert what did change', async () => {
  const { post } = await scripted({ refuse: ['undoFailed', 0], apply: 1 });
  expect(await post('changes', { changes })).toMatchObject({
    outcome: 'refused',
    settled: 'partly-applied',
    revert: [{ oid: CONTACT, form: 'raw', type: 'OctetString' }],
  });
});

test.each([
  [{}, 'applied', 2],
  [{ late: true }, 'applied', 2],
  [{ apply: 1 }, 'partly-applied', 1],
  [{ apply: 0 }, 'not-applied', 0],
])('an unanswered SET (%o) is sent once, and settled as %s', async (reaction, settled, reverts) => {
  const { device, post } = await scripted({ ...reaction, silent: true });
  const result = await post('changes', { changes });
  expect(result).toMatchObject({ outcome: 'unknown', settled });
  expect([device.sets.length, result.revert.length]).toEqual([1, reverts]);
  expect(/only a read community/.test(result.problem.hint)).toBe(settled === 'not-applied');
});

test('a value that was there already settles nothing', async () => {
  const { post } = await scripted({ silent: true, apply: 0 });
  const result = await post('changes', { changes: [{ oid: CONTACT, input: 'old' }] });
  expect([result.outcome, result.settled]).toEqual(['unknown', undefined]);
});

test('a device that cannot be read is still written', async () => {
  const { device, post } = await scripted();
  device.isReadable = false;
  expect((await post('changes/review', { changes })).unread.code).toBe('timeout');
  expect(await post('changes', { changes })).toMatchObject({ outcome: 'applied', revert: [] });
  expect(device.values.get(NAME)).toEqual(text('new'));
});

test.each(['udp', 'tcp'])('nothing is sent to a closed %s port', async (transport) => {
  const address = `${transport}:127.0.0.1:${await freePort()}`;
  const agentId = await admin.addAgent({ address, secrets: { readCommunity: 'public' } });
  const { body } = await admin.post('/api/changes', { agentId, changes });
  expect(body).toMatchObject({ outcome: 'not-sent', problem: { code: 'port-closed' } });
});

test('a revert puts back the very bytes, of any type', async () => {
  const { device, post } = await scripted();
  device.values.set(CONTACT, { type: 'OctetString', value: Buffer.from([0xff, 0, 10]) });
  device.values.set(NAME, text(''));
  device.values.set('1.3.6.1.4.1.32473.1.0', {
    type: 'IpAddress',
    value: Buffer.from([10, 0, 0, 1]),
  });
  device.values.set('1.3.6.1.4.1.32473.2.0', { type: 'ObjectIdentifier', value: [0, 0] });
  const old = new Map(device.values);
  const more = [
    { oid: 'acmeGateway', input: '192.0.2.1' },
    { oid: 'acmeProfile', input: 'ifTable' },
  ];
  const { revert } = await post('changes', { changes: [...changes, ...more] });
  expect(revert).toHaveLength(4);
  await post('changes', { changes: revert });
  expect(device.values).toEqual(old);
});

test('bad input is refused on each field, and nothing is sent', async () => {
  const { device, post } = await scripted();
  const bad = ['sysDescr', 'sysContact', CONTACT, 'snmpEnableAuthenTraps', 'sysCon.*', 'ifAlias'];
  const { error } = await post('changes', { changes: bad.map((oid) => ({ oid, input: 'x' })) });
  expect(Object.keys(error.fields)).toEqual(
    ['0.oid', '2.oid', '3.input', '4.oid', '5.oid'].map((path) => `changes.${path}`),
  );
  const cells = [STATUS, 'ifAlias', TYPE].map((column) => ({ column, input: 'active' }));
  const row = await post('tables/rows', { ...ROW, index: [{ input: '' }], cells });
  expect(Object.keys(row.error.fields)).toEqual(
    ['index.0', 'cells.0', 'cells.1', 'cells.2'].map((path) => `${path}.input`),
  );
  const long = await post('tables/rows', {
    ...ROW,
    index: [{ input: 'x'.repeat(120) }],
    checks: false,
  });
  expect(long.error.fields['index.0.input']).toContain('too long');
  expect((await post('tables/rows', { ...ROW, oid: 'ifTable' })).error.code).toBe('no-row-status');

  const huge = {
    changes: [CONTACT, NAME].map((oid) => ({ oid, input: 'x'.repeat(33_000) })),
    checks: false,
  };
  for (const path of ['changes/review', 'changes']) {
    expect((await post(path, huge)).error.message).toMatch(/about 660\d\d bytes.*65507/);
  }
  expect(device.sets).toEqual([]);
});

test('a lost lock is tried again, but not for ever, nor once the old values differ', async () => {
  const stale: Reaction = { refuse: ['inconsistentValue', 1] };
  const { device, post } = await scripted(stale);
  const apply = () => post('changes', { changes, lock: SERIAL });
  expect((await apply()).outcome).toBe('applied');
  expect(device.sets.splice(0)).toHaveLength(2);

  device.react = () => stale;
  expect((await apply()).problem.code).toBe('lock-taken');
  expect(device.sets.splice(0)).toHaveLength(3);

  device.react = () => {
    device.values.set(NAME, text('theirs'));
    return stale;
  };
  expect(await apply()).toMatchObject({ problem: { code: 'lock-taken' }, revert: [] });
  expect(device.sets).toHaveLength(1);
});

test('a TestAndIncr holds when it wraps', async () => {
  const { post } = await scripted();
  const result = await post('changes', { changes: [{ oid: SERIAL, input: '2147483647' }] });
  expect(result.changes).toMatchObject([{ after: { raw: '0' }, holds: true }]);
});

const NO_GO: Reaction = { refuse: ['wrongValue', 1] };
const UNHEARD: Reaction = { silent: true };
const LOST: Reaction = { silent: true, apply: 0 };
const BAD_CELL: Reaction = { refuse: ['wrongValue', 2] };
const WAIT = 'createAndGo createAndWait';

test.each<[string, Reaction[], string, object, number | undefined]>([
  ['no createAndGo', [NO_GO], `${WAIT} fill activate`, { outcome: 'applied' }, 1],
  ['neither action', [NO_GO, NO_GO], WAIT, { outcome: 'refused' }, undefined],
  [
    'a refused cell',
    [NO_GO, {}, BAD_CELL],
    `${WAIT} fill destroy`,
    { failedColumn: TYPE, leftBehind: false },
    undefined,
  ],
  [
    'a missing cell',
    [NO_GO, {}, {}, { refuse: ['inconsistentValue', 1] }],
    `${WAIT} fill activate destroy`,
    { failedColumn: `${NOTIFY_ENTRY}.4` },
    undefined,
  ],
  [
    'a refused clean-up',
    [NO_GO, {}, BAD_CELL, NO_GO],
    `${WAIT} fill destroy`,
    { leftBehind: true },
    3,
  ],
  ['a lost answer', [UNHEARD], 'createAndGo', { outcome: 'unknown', settled: 'applied' }, 1],
  ['a lost request', [LOST], 'createAndGo', { settled: 'not-applied' }, undefined],
  [
    'every answer lost',
    [NO_GO, UNHEARD, UNHEARD, UNHEARD],
    `${WAIT} fill activate`,
    { settled: 'applied' },
    1,
  ],
  ['a lost fill', [NO_GO, {}, LOST], `${WAIT} fill destroy`, { settled: 'not-applied' }, undefined],
])('creating a row with %s', async (_name, reactions, steps, expected, status) => {
  const { device, post } = await scripted(...reactions);
  const result = await post('tables/rows', ROW);
  expect(result).toMatchObject(expected);
  expect(result.steps.map(({ step }: { step: string }) => step).join(' ')).toBe(steps);
  expect(device.sets).toHaveLength(result.steps.length);
  expect(device.values.get(`${STATUS}.97`)).toEqual(status && integer(status));
});

test('an unanswered createAndGo stays unknown where the table is out of view', async () => {
  const { device, post } = await scripted(LOST);
  for (const column of [2, 3, 4, 5]) {
    device.values.set(`${NOTIFY_ENTRY}.${column}.97`, { type: 'noSuchObject' });
  }
  const result = await post('tables/rows', ROW);
  expect([result.outcome, result.settled, device.sets.length]).toEqual(['unknown', undefined, 1]);
});

test('a row that someone else makes meanwhile is not destroyed', async () => {
  const { device, post } = await scripted();
  device.react = () => {
    device.values.set(`${STATUS}.97`, integer(3));
    return { refuse: ['inconsistentValue', 1] };
  };
  expect((await post('tables/rows', ROW)).problem.code).toBe('row-exists');
  expect(device.sets).toHaveLength(1);
});

test('a row is finished after its client has left', async () => {
  const { device } = await scripted();
  const leaving = new AbortController();
  const reactions = [NO_GO, UNHEARD];
  device.react = () => {
    leaving.abort();
    return reactions.shift();
  };
  const request = fetch(`${server.url}/api/tables/rows`, {
    method: 'POST',
    headers: { Cookie: admin.cookie, 'Content-Type': 'application/json' },
    body: JSON.stringify({ agentId: device.agentId, ...ROW }),
    signal: leaving.signal,
  });
  await expect(request).rejects.toThrow('aborted');
  await eventually(() => expect(device.values.get(`${STATUS}.97`)).toEqual(integer(1)));
});
