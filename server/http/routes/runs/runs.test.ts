import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { rowPageSchema, type Row, type RunInput } from '@/lib/api/runs';
import { LIMITS } from '@/lib/limits';
import { closing, closingAfterAll } from '@/test/closing';
import { consoleForFile } from '@/test/open-console';
import { startScriptedAgent } from '@/test/scripted-agent';
import { SNMPD, startSnmpd } from '@/test/snmpd';

const PORTS = 1300;

const { server, admin } = await consoleForFile();
const device = closingAfterAll(await startScriptedAgent(PORTS));
const addAgent = (changes = {}) => admin.addAgent({ ...device.profile, ...changes });
const agentId = await addAgent();

const walk = (id = agentId): RunInput => ({ agentId: id, operation: 'walk', oids: ['ifDescr'] });
const values = (rows: Row[]) => rows.map(({ value }) => value);
const ports = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_, at) => `Port ${from + at}`);
const page = async (id: string, query = '') =>
  rowPageSchema.parse((await admin.get(`/api/runs/${id}/rows?${query}`)).body);

afterEach(() => void Object.assign(device.fault, { after: Infinity, errorStatus: undefined }));

test.each<[Partial<RunInput>, string[]]>([
  [{ operation: 'get', oids: ['sysName', 'ifDescr.2'] }, ['switch-1', 'Port 2']],
  [{ operation: 'getNext', oids: ['sysDescr.0', 'ifDescr'] }, ['switch-1', 'Port 1']],
  [
    { operation: 'getBulk', oids: ['sysName', 'ifDescr'], nonRepeaters: 1, maxRepetitions: 3 },
    ['switch-1', ...ports(1, 3)],
  ],
  [{ oids: ['ifDescr.9'] }, ['Port 9']],
  [{ oids: ['ifType'] }, []],
])('%j gives %j', async (input, expected) => {
  const run = await admin.run({ ...walk(), ...input });
  expect([run.state, values(run.rows)]).toEqual(['complete', expected]);
});

test('Demo can be walked at once', async () => {
  const run = await admin.run({ agentId: 'demo', operation: 'walk', oids: ['mib-2'] });
  expect(run).toMatchObject({ state: 'complete', agentName: 'Demo', startedBy: 'admin' });
  expect(run.rows[0]).toMatchObject({ name: 'sysDescr', index: '0', syntax: 'DisplayString' });
});

test('a walk is paged and filtered, and is still there after a restart', async () => {
  const { rows, ...run } = await admin.run(walk());
  expect(run).toMatchObject({ count: PORTS, lastOid: `1.3.6.1.2.1.2.2.1.2.${PORTS}` });
  expect(values(rows)).toEqual(ports(1, 1000));
  await server.restart();

  expect((await admin.get(`/api/runs/${run.id}`)).body).toEqual(run);
  expect(values((await page(run.id, 'offset=1020&limit=500')).rows)).toEqual(ports(1021, PORTS));
  expect(await page(run.id, 'offset=9000')).toMatchObject({ rows: [], total: PORTS });

  const expected = ports(1, PORTS).filter((value) => value.includes('77'));
  const found = await page(run.id, 'filter=PORT+77&offset=2');
  expect([found.total, values(found.rows)]).toEqual([expected.length, expected.slice(2)]);
  expect(found.rows[0]?.position).toBe(276);
  for (const filter of ['IF-MIB::ifDescr.1299', '.1.3.6.1.2.1.2.2.1.2.1299']) {
    expect(values((await page(run.id, `filter=${filter}`)).rows)).toEqual(['Port 1299']);
  }
});

test.each([
  [{ oids: ['noSuchThing'] }, 400, 'unknown-name'],
  [{ oids: ['system', 'ifTable'] }, 400, 'invalid-input'],
  [{ oids: [] }, 400, 'invalid-input'],
  [{ agentId: 'gone' }, 404, 'unknown-agent'],
])('%j is refused at once', async (changes, status, code) => {
  const reply = await admin.post('/api/runs', { ...walk(), ...changes });
  expect([reply.status, reply.body.error.code]).toEqual([status, code]);
});

describe('a run that ends early says why, and keeps its rows', () => {
  async function expectKept(id: string, outcome: object) {
    const run = await admin.waitForRun(id);
    expect(run).toMatchObject(outcome);
    expect(run.count).toBeGreaterThanOrEqual(600);
    expect(run.count).toBeLessThan(PORTS);
    expect(values((await page(id, 'limit=1000')).rows)).toEqual(ports(1, run.count));
  }
  async function startHeld(input = walk()) {
    device.fault.after = 600;
    const { id } = await admin.startRun(input);
    await admin.waitForRun(id, ({ count }) => count >= 600);
    return id;
  }
  const failed = (code: string, words: string) => ({
    state: 'failed',
    problem: { code, message: expect.stringContaining(words) },
  });

  test('on Stop', async () => {
    const id = await startHeld();
    expect((await admin.post(`/api/runs/${id}/stop`)).body.state).toBe('stopped');
    expect((await admin.post(`/api/runs/${id}/stop`)).body.problem).toBeUndefined();
    await expectKept(id, { state: 'stopped' });
  });

  test('on a timeout', async () => {
    const id = await startHeld(walk(await addAgent({ timeoutMs: 300, retries: 1 })));
    await expectKept(id, failed('timeout', `No answer from ${device.profile.address}`));
  });

  test('on an error status', async () => {
    device.fault.errorStatus = 5;
    await expectKept(await startHeld(), failed('error-status', 'genErr'));
  });

  test('when the server stops', async () => {
    const id = await startHeld();
    await server.restart();
    await expectKept(id, failed('run-interrupted', 'The server stopped'));
  });

  test('at the limit on varbinds', async () => {
    await server.restart({ limits: { runVarbinds: 601 } });
    onTestFinished(() => server.restart());
    const { id } = await admin.startRun(walk());
    await expectKept(id, { ...failed('run-too-large', '601 varbinds'), count: 601 });
  });

  test('at the limit on time', async () => {
    const timers = vi.spyOn(globalThis, 'setTimeout');
    onTestFinished(() => timers.mockRestore());
    const id = await startHeld();
    // A limit short enough to wait for could pass before the rows came.
    const [timeIsUp] = timers.mock.calls.find(([, ms]) => ms === LIMITS.runDurationMs)!;
    timeIsUp();
    await expectKept(id, failed('run-too-long', `${LIMITS.runDurationMs / 60_000} minutes`));
  });
});

test('a closed port fails the run with a plain message', async () => {
  const gone = await startScriptedAgent(0);
  await gone.close();
  const run = await admin.run(walk(await addAgent(gone.profile)));
  expect(run).toMatchObject({ state: 'failed', problem: { code: 'port-closed' } });
});

test('an authPriv profile walks a real snmpd, and a wrong pass phrase is named', async () => {
  const snmpd = closing(await startSnmpd());
  const { user, authProtocol, authPassphrase, privPassphrase } = SNMPD;
  const v3 = { address: snmpd.address, version: '3', securityName: user, authProtocol };
  const walkWith = async (secrets: object) =>
    admin.run({ ...walk(await addAgent({ ...v3, secrets })), oids: ['system'] });

  const { state, rows } = await walkWith({ authPassphrase, privPassphrase });
  expect(state).toBe('complete');
  expect(rows).toContainEqual(expect.objectContaining({ name: 'sysName', value: SNMPD.sysName }));
  const refused = await walkWith({ authPassphrase: 'not the phrase', privPassphrase });
  expect(refused.problem?.code).toBe('wrong-digest');
});

test('an unknown host fails the run with a plain message', async () => {
  // A label this long is turned down by the resolver itself, so no query leaves the machine.
  const run = await admin.run(walk(await addAgent({ address: `${'x'.repeat(70)}.invalid` })));
  expect(run).toMatchObject({ state: 'failed', problem: { code: 'unknown-host' } });
});

test('a user has a limited number of runs going, even when they start at once', async () => {
  await server.restart({ limits: { runsPerUser: 2 } });
  onTestFinished(() => server.restart());
  device.fault.after = 0;
  const replies = await Promise.all([1, 2, 3].map(() => admin.post('/api/runs', walk())));
  expect(replies.map(({ status }) => status).sort()).toEqual([201, 201, 429]);
  await admin.post(`/api/runs/${replies.find(({ status }) => status === 201)?.body.id}/stop`);
  expect((await admin.post('/api/runs', walk())).status).toBe(201);
});

test('a run is deleted once its time is up', async () => {
  const { id } = await admin.run(walk());
  await server.restart({ limits: { runRetentionMs: 0 } });
  expect((await admin.get(`/api/runs/${id}`)).status).toBe(404);
  await server.restart();
  expect((await admin.get(`/api/runs/${id}/rows`)).body.error.code).toBe('unknown-run');
});
