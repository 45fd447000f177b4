import { parse } from 'csv-parse/sync';
import { expect, onTestFinished, test } from 'vitest';
import type { Watch, WatchData } from '@/lib/api/watches';
import type { Value } from '@/lib/value';
import { closing } from '@/test/closing';
import { runCommand } from '@/test/commands';
import { consoleForFile } from '@/test/open-console';
import { text } from '@/test/snmp';
import { SNMPD, startSnmpd } from '@/test/snmpd';
import { eventually } from '@/test/waiting';
import { POLLS, startWatchedDevice, UPTIME } from '@/test/watched-device';

const IF_ENTRY = '1.3.6.1.2.1.2.2.1';
const IF_X_ENTRY = '1.3.6.1.2.1.31.1.1.1';
const counter = (value: number): Value => ({ type: 'Counter32', value });

const { server, admin } = await consoleForFile({ limits: { secondMs: 30 } });

async function addDevice(values?: Record<string, Value>, settings = {}) {
  const device = await startWatchedDevice(values);
  const profile = { ...device.profile, name: crypto.randomUUID(), ...settings };
  const agentId: string = (await admin.post('/api/agents', profile)).body.id;
  onTestFinished(async () => {
    await admin.delete(`/api/agents/${agentId}`);
    await device.close();
  });
  const edit = (changes: object) => admin.put(`/api/agents/${agentId}`, { ...profile, ...changes });
  return { device, agentId, edit };
}

async function watch(agentId: string, oids: string[], client = admin) {
  const tab = await client.connect();
  onTestFinished(() => tab.socket.close());
  tab.send({ type: 'watch', id: 'w', agentId, oids, intervalSeconds: 1 });
  const all = () => tab.watched().map(({ data }) => data);
  const line = (series = 0) => all().flatMap(({ values }) => values[series] ?? []);
  const sees = (ready: (data: WatchData) => unknown) =>
    eventually(() => all().find(ready) ?? expect.unreachable(JSON.stringify(all().at(-1))));
  return { tab, all, line, sees };
}

async function save(agentId: string, oids: string[], client = admin) {
  const { body } = await client.post('/api/watches', {
    name: 'w',
    agentId,
    oids,
    intervalSeconds: 1,
  });
  const path = `/api/watches/${body.id}`;
  onTestFinished(async () => void (await admin.delete(path)));
  const line = async () => {
    const { values }: WatchData = (await admin.get(`${path}/history?points=2000`)).body;
    return values[0] ?? [];
  };
  const state = async (): Promise<Watch> => (await admin.get(path)).body;
  return { path, line, state };
}

test("snmpd's columns, scalars and numbers in text are named and read as snmpget reads them", async () => {
  const snmpd = closing(await startSnmpd());
  const secrets = { readCommunity: SNMPD.readCommunity };
  const profile = { name: 'snmpd', address: snmpd.address, secrets, timeoutMs: 20_000 };
  const { id } = (await admin.post('/api/agents', profile)).body;
  const [memory, loadLimit] = ['1.3.6.1.4.1.2021.4.5.0', '1.3.6.1.4.1.2021.10.1.4'];
  const { sees } = await watch(id, ['ifHCInOctets', 'ifMtu.1', 'snmpInPkts', memory, loadLimit]);
  const { series, values, problem } = await sees(({ values }) => values[1]?.at(-1));
  const args = ['-v2c', '-c', SNMPD.readCommunity, '-t', '20', '-m', '', '-Oqv', snmpd.address];
  const { stdout } = await runCommand('snmpget', [
    ...args,
    `${IF_ENTRY}.4.1`,
    memory,
    `${loadLimit}.2`,
  ]);
  const latest = (oid: string) => values[series.findIndex((each) => each.oid === oid)]?.at(-1);
  expect([`${IF_ENTRY}.4.1`, memory, `${loadLimit}.2`].map(latest)).toEqual(
    stdout.trim().replaceAll('"', '').split('\n').map(Number),
  );
  expect(problem).toBeUndefined();
  expect(series.slice(0, 3)).toMatchObject([
    { name: 'ifMtu', label: 'lo', isRate: false },
    { name: 'snmpInPkts', label: '', isRate: true, unit: '/s' },
    { name: 'ifHCInOctets', label: 'lo', isRate: true, unit: 'b/s' },
  ]);
});

test('people who watch the same thing share one poll, which ends with the last of them', async () => {
  const { device, agentId } = await addDevice();
  const first = await watch(agentId, ['ifNumber']);
  await eventually(() => expect(first.line()).toContain(2));
  const second = await watch(agentId, [`.${POLLS}`, 'IF-MIB::ifNumber.0']);
  const saved = await save(agentId, ['ifNumber.0']);
  const goal = device.polls + 4;
  for (const line of [first.line, second.line, saved.line]) {
    await eventually(async () => expect(await line()).toContain(goal));
    // Each has every answer that the device gave, so none was asked for by another alone.
    const figures = (await line()).filter((figure) => figure !== null);
    expect(figures).toEqual(figures.map((_, at) => at + 1));
  }
  expect(device.requests).toHaveLength(device.polls);

  await admin.delete(saved.path);
  for (const { tab } of [first, second]) tab.socket.close();
  await Promise.all([first.tab.closed, second.tab.closed]);
  // A watch of another device serves as the clock.
  const clock = await watch((await addDevice()).agentId, ['ifNumber']);
  await eventually(() => expect(clock.line()).toContain(3));
  const { polls } = device;
  const later = clock.line().length + 3;
  await eventually(() => expect(clock.line().length).toBeGreaterThan(later));
  expect(device.polls).toBe(polls);
});

test('octets are bits a second, and neither a reset nor a restart draws a spike', async () => {
  const [octets, epoch] = [`${IF_ENTRY}.10.7`, `${IF_X_ENTRY}.19.7`];
  const { device, agentId } = await addDevice({
    [octets]: counter(2 ** 32 - 100),
    [epoch]: { type: 'TimeTicks', value: 0 },
    [`${IF_ENTRY}.2.7`]: text('uplink'),
  });
  const { all, line, sees } = await watch(agentId, ['ifInOctets.7']);
  const settle = async () => {
    const from = line().length + 2;
    await eventually(() => expect(line().slice(from)).toContain(0));
  };
  await settle();
  expect(all().at(-1)?.series).toMatchObject([{ label: 'uplink', unit: 'b/s' }]);
  Object.assign(device.values, {
    [octets]: counter(900),
    [epoch]: { type: 'TimeTicks', value: 5 },
  });
  await settle();
  Object.assign(device.values, {
    [octets]: counter(3),
    [UPTIME]: { type: 'TimeTicks', value: 1e6 },
  });
  await sees(({ restarts }) => restarts.length);
  await settle();
  expect(line().filter(Boolean)).toEqual([]);
  let count = 3;
  await eventually(() => {
    device.values[octets] = counter((count += 1000));
    expect(line().some(Boolean)).toBe(true);
  });
});

test('silence is a gap with its cause, and an edit of the profile counts at once', async () => {
  const { device, agentId, edit } = await addDevice({}, { timeoutMs: 100 });
  const { sees } = await watch(agentId, ['ifNumber']);
  await sees(({ values }) => values[0]?.[0]);
  device.isSilent = true;
  const missed = await sees(({ problem, series }) => problem?.code === 'timeout' && series[0]);
  expect(missed.values[0]!.at(-1)).toBeNull();
  const other = closing(await startWatchedDevice());
  other.polls = 1e6;
  await edit(other.profile);
  await sees(({ values }) => values[0]?.includes(1e6 + 1));
});

test('on SNMPv1 a missing instance is told, and hides no other', async () => {
  const { agentId } = await addDevice(
    { [`${IF_ENTRY}.4.2`]: { type: 'Integer', value: 1500 } },
    { version: '1' },
  );
  const { sees } = await watch(agentId, ['ifMtu.1', 'ifMtu.2']);
  expect(await sees(({ times }) => times.length)).toMatchObject({
    series: [{ label: '2' }],
    values: [expect.arrayContaining([1500])],
    problem: { message: 'The device has no ifMtu.1.' },
  });
});

test('what is no number, or too much, is refused or told', async () => {
  const rows = Array.from({ length: 600 }, (_, at) => [`1.3.6.1.4.1.99.1.${at}`, counter(1)]);
  const { agentId } = await addDevice({
    ...Object.fromEntries(rows),
    '1.3.6.1.2.1.1.5.0': text('sw'),
  });
  for (const oid of ['ifTable', 'system', 'sysObjectID']) {
    const { body } = await admin.post('/api/watches', { name: 'w', agentId, oids: [oid] });
    expect(body.error.code).toBe('not-watchable');
  }
  const words = await watch(agentId, ['sysName']);
  await words.sees(({ problem }) => problem?.code === 'not-watchable');
  const many = await watch(agentId, ['1.3.6.1.4.1.99.1']);
  const { series, problem } = await many.sees(({ times }) => times[0]);
  expect([series.length, problem?.code]).toEqual([512, 'too-many-series']);
});

test('losing the agent ends a chart and pauses a saved watch, which another may resume', async () => {
  const { device, agentId, edit } = await addDevice({}, { sharing: 'everyone' });
  const leaver = await server.addUser({ username: 'leaver', role: 'operator' });
  const [live, saved] = [
    await watch(agentId, ['ifNumber'], leaver),
    await save(agentId, ['ifNumber'], leaver),
  ];
  await live.sees(({ times }) => times.length);
  await edit({ sharing: 'private', name: 'renamed' });
  await live.tab.error('unknown-agent');
  const paused = { state: 'paused', problem: { code: 'watch-lost-access' } };
  await eventually(async () => expect(await saved.state()).toMatchObject(paused));
  expect((await leaver.get(`${saved.path}/history`)).status).toBe(404);
  const goal = device.polls + 3;
  await admin.patch(saved.path, { paused: false });
  await eventually(async () => expect(await saved.line()).toContain(goal));
  expect(await saved.state()).toMatchObject({
    state: 'watching',
    savedBy: 'leaver',
    agentName: 'renamed',
  });
});

test('a saved watch goes on after a restart, with a gap for the downtime, and exports', async () => {
  const { device, agentId } = await addDevice();
  const saved = await save(agentId, ['ifNumber']);
  await eventually(async () => expect(await saved.line()).toContain(2));
  await server.restart();
  const goal = device.polls + 2;
  await eventually(async () => expect(await saved.line()).toContain(goal));
  const { body } = await admin.patch(saved.path, { paused: true, name: 'Ports' });
  expect(body).toMatchObject({ name: 'Ports', state: 'paused', names: ['ifNumber.0'] });
  const line = await saved.line();
  expect(line.slice(line.indexOf(2), line.indexOf(goal))).toContain(null);
  expect(body.recent.at(-1)).toBe(line.at(-1));

  const csv = async (query = ''): Promise<string[][]> =>
    parse((await admin.get(`${saved.path}/export?${query}`)).text, { bom: true });
  const [heading, ...rows] = await csv();
  expect(heading).toEqual(['time', 'ifNumber', 'restarted']);
  expect(rows.map(([, figure]) => Number(figure))).toEqual(line.filter(Boolean));
  const [from, to] = [1, 2].map((at) => Date.parse(rows[at]![0]!));
  expect((await csv(`from=${from}&to=${to}`)).slice(1)).toEqual(rows.slice(1, 3));
  expect((await admin.get(`${saved.path}/export?from=${to}&to=${from}`)).status).toBe(400);
  expect(server.logLines.filter((each) => each.includes('"error"'))).toEqual([]);
});
