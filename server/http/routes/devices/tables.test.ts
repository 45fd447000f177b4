import { describe, expect, test } from 'vitest';
import { tableEventSchema, tableLayoutSchema } from '@/lib/api/tables';
import type { Value, Varbind } from '@/lib/value';
import type { Objects } from '@/server/agent/objects';
import { closing } from '@/test/closing';
import { listedObjects, noFault, startDevice, type Fault } from '@/test/device';
import { consoleForFile } from '@/test/open-console';
import { until } from '@/test/waiting';

const IF_ENTRY = '1.3.6.1.2.1.2.2.1';
const IF_X_ENTRY = '1.3.6.1.2.1.31.1.1.1';
const LAST_CHANGE = '1.3.6.1.2.1.31.1.5.0';
const VENDOR = '1.3.6.1.4.1.32473.1.4';

const at = (oid: string, value: Value): Varbind => ({ oid: oid.split('.').map(Number), value });
const integer = (oid: string, value: number) => at(oid, { type: 'Integer', value });
const text = (oid: string, value: string) =>
  at(oid, { type: 'OctetString', value: Buffer.from(value) });

const SWITCH = [
  at('1.3.6.1.2.1.1.3.0', { type: 'TimeTicks', value: 4200 }),
  ...[1, 2, 10].flatMap((port) => [
    integer(`${IF_ENTRY}.1.${port}`, port),
    text(`${IF_ENTRY}.2.${port}`, `Port ${port}`),
    integer(`${IF_ENTRY}.99.${port}`, 7),
  ]),
  integer(`${IF_ENTRY}.8.1`, 1),
  text(`${IF_ENTRY}.8.10`, 'down'),
  integer('1.3.6.1.2.1.4.22.1.1.1.10.0.0.1', 1),
  integer('1.3.6.1.2.1.4.22.1.1.2.10.0.0.2', 2),
  text(`${IF_X_ENTRY}.1.1`, 'Gi0/1'),
  at(LAST_CHANGE, { type: 'TimeTicks', value: 1 }),
  ...[1, 3, 7].flatMap((column) =>
    ['1.1.5', '2.1.5'].map((row) => integer(`${VENDOR}.1.${column}.${row}`, column)),
  ),
];

const { server, admin } = await consoleForFile({
  limits: { tableCells: 300, tableReadsPerUser: 2 },
});

async function agent(source: Varbind[] | Objects = SWITCH, fault: Fault = noFault, profile = {}) {
  const device = closing(await startDevice(source, fault));
  const agentId = await admin.addAgent({
    address: `127.0.0.1:${device.port}`,
    secrets: { readCommunity: 'public' },
    ...profile,
  });
  return { agentId, requests: device.requests };
}

async function read(query: object) {
  const { status, text } = await admin.post('/api/tables/reads', query);
  expect(status, text).toBe(200);
  const events = text
    .trim()
    .split('\n')
    .map((line) => tableEventSchema.parse(JSON.parse(line)));
  const starts = events.filter((event) => event.kind === 'start');
  const last = events.slice(events.indexOf(starts.at(-1)!));
  const rows = last.flatMap((event) => (event.kind === 'rows' ? event.rows : []));
  const values = rows.map(({ cells }) => cells.map((cell) => cell?.value));
  return { tries: starts.length, columns: starts[0]!.columns, rows, values, end: events.at(-1) };
}

const layout = async (oid: string) =>
  tableLayoutSchema.parse((await admin.get(`/api/tables/layout?oid=${oid}`)).body);
const names = (items: { name: string }[]) => items.map(({ name }) => name);

describe('a layout', () => {
  test('joins tables both ways, and suggests their companions', async () => {
    const [base, extension] = [await layout('ifDescr.3'), await layout('ifXTable')];
    expect(base).toMatchObject({ name: 'ifTable', lastChange: { name: 'ifTableLastChange' } });
    expect(names(base.joinable)).toContain('ifXTable');
    expect(names(base.columns)).toEqual(expect.arrayContaining(['ifDescr', 'ifName']));
    expect(names(extension.joinable)).toContain('ifTable');
    expect(names(extension.index)).toEqual(['ifIndex']);
    expect(extension.columns[0]!.name).toBe('ifName');

    const stack = await layout('ifStackTable');
    expect(stack).toMatchObject({ lastChange: { name: 'ifStackLastChange' }, joinable: [] });
    expect(names(stack.columns)).toEqual(['ifStackStatus']);
    expect(stack.rowStatus).toBe(stack.columns[0]!.oid);
    expect((await layout('ifRcvAddressTable')).lastChange).toBeUndefined();
  });

  test('is bare without a MIB, and is refused for what is no table', async () => {
    expect(await layout(VENDOR)).toMatchObject({ oid: VENDOR, columns: [], index: [] });
    for (const oid of ['sysName.0', 'system']) {
      const { body } = await admin.get(`/api/tables/layout?oid=${oid}`);
      expect(body.error.code).toBe('not-a-table');
    }
  });
});

describe('a read', () => {
  test('places joined cells by index, fetches no other column, and reports faults', async () => {
    const { agentId, requests } = await agent();
    const columns = ['ifName', 'ifDescr', 'ifOperStatus', 'ifIndex'];
    const { rows, values, end } = await read({ agentId, oid: 'ifTable', columns });
    expect(values).toEqual([
      ['Gi0/1', 'Port 1', expect.stringContaining('up'), '1'],
      [undefined, 'Port 2', undefined, '2'],
      [undefined, 'Port 10', 'down', '10'],
    ]);
    expect(rows[0]!.index).toEqual([{ type: 'Integer', value: '1', raw: '1' }]);
    expect(end).toMatchObject({ state: 'complete', uptime: 4200 });
    const asked = requests.flatMap(({ varbinds }) => varbinds.map(({ oid }) => oid.join('.')));
    expect(asked.filter((oid) => oid.startsWith(`${IF_ENTRY}.3`))).toEqual([]);
    expect((await admin.get(`/api/agents/${agentId}/quirks`)).text).toContain('wrong-type');
  });

  test.each(['1', '2c'])('keeps a column that the MIB lacks, in v%s', async (version) => {
    const { agentId } = await agent(SWITCH, noFault, { version });
    const { columns, values } = await read({ agentId, oid: 'ifTable' });
    expect(columns).toHaveLength(23);
    expect(columns.at(-1)).toBe(`${IF_ENTRY}.99`);
    expect(values.map((row) => row.at(-1))).toEqual(['7', '7', '7']);
  });

  test('names interfaces by ifName, or else ifDescr', async () => {
    const { agentId } = await agent();
    const { rows } = await read({ agentId, oid: 'ipNetToMediaTable' });
    expect(rows.map(({ index, cells }) => [index[0]!.interface, cells[0]!.interface])).toEqual([
      ['Gi0/1', 'Gi0/1'],
      ['Port 2', 'Port 2'],
    ]);
    expect(rows[1]!.index[1]!.value).toBe('10.0.0.2');
  });

  test.each(['', '.1', '.1.3', '.1.3.2.1.5', '.1.1.1.1.5'])(
    'opens a table that has no MIB, from its OID and "%s"',
    async (rest) => {
      const { agentId } = await agent();
      const { columns, rows } = await read({ agentId, oid: VENDOR + rest });
      expect(columns).toEqual([1, 3, 7].map((column) => `${VENDOR}.1.${column}`));
      expect(rows.map(({ instance }) => instance)).toEqual(['1.1.5', '2.1.5']);
    },
  );

  test.each([
    [2, 2, { state: 'complete' }],
    [Infinity, 3, { state: 'unsettled', problem: { code: 'table-kept-changing' } }],
  ])('starts again while the last change moves, %d times', async (moves, tries, end) => {
    let reads = 0;
    const { agentId } = await agent(SWITCH, (request, sound) => {
      const isStamp = request.varbinds[0]!.oid.join('.') === LAST_CHANGE;
      if (request.type !== 'GetRequest' || !isStamp) return sound(request);
      const value = Math.min(++reads, moves);
      return { ...sound(request), varbinds: [at(LAST_CHANGE, { type: 'TimeTicks', value })] };
    });
    const result = await read({ agentId, oid: 'ifTable', lastChange: 'ifTableLastChange' });
    expect(result).toMatchObject({ tries, end, rows: { length: 3 } });
  });

  test('checks a required column that it does not return', async () => {
    const { agentId } = await agent();
    const query = { agentId, oid: 'ifTable', columns: ['ifDescr'], tries: 2 };
    expect(await read({ ...query, required: ['ifIndex'] })).toMatchObject({ tries: 1 });
    expect(await read({ ...query, required: ['ifOperStatus'] })).toMatchObject({
      tries: 2,
      values: [['Port 1'], ['Port 2'], ['Port 10']],
      end: {
        state: 'unsettled',
        problem: { message: expect.stringContaining('row 2 has no ifOperStatus') },
      },
    });
    expect((await read({ ...query, lastChange: 'ifStackLastChange' })).end).toMatchObject({
      problem: { code: 'no-last-change' },
    });
  });

  test('ends at disorder, unless told to bear it', async () => {
    const ports = [1, 3, 2].map((port) => text(`${IF_ENTRY}.2.${port}`, `Port ${port}`));
    const { agentId } = await agent(listedObjects(ports));
    const query = { agentId, oid: 'ifTable', columns: ['ifDescr'] };
    expect((await read(query)).end).toMatchObject({ problem: { code: 'oid-not-increasing' } });
    const { values } = await read({ ...query, unordered: true });
    expect(values.flat()).toEqual(['Port 1', 'Port 2', 'Port 3']);
  });

  test('keeps its rows at the limit of cells', async () => {
    const ports = Array.from({ length: 200 }, (_, port) => integer(`${IF_ENTRY}.1.${port}`, port));
    const { agentId } = await agent(ports);
    expect(await read({ agentId, oid: 'ifTable', columns: ['ifIndex', 'ifMtu'] })).toMatchObject({
      rows: { length: 150 },
      end: { state: 'failed', problem: { code: 'table-too-large' } },
    });
  });

  test('of a silent device starts and fails, and bad input is refused', async () => {
    const { agentId } = await agent(SWITCH, () => undefined, { timeoutMs: 100, retries: 0 });
    expect(await read({ agentId, oid: 'ifTable' })).toMatchObject({
      columns: { length: 22 },
      end: { state: 'failed', problem: { code: 'timeout' } },
    });
    const post = (query: object) =>
      admin.post('/api/tables/reads', { agentId, oid: 'ifTable', ...query });
    expect((await post({ columns: ['sysName'] })).body.error.fields).toHaveProperty(['columns.0']);
    expect((await post({ agentId: 'none' })).status).toBe(404);
  });

  test("holds one of a user's places until its socket, id or request is closed", async () => {
    const silent = await agent(SWITCH, () => undefined, { timeoutMs: 10_000 });
    const held = { agentId: silent.agentId, oid: 'ifTable', columns: ['ifDescr'] };
    const quick = { agentId: (await agent()).agentId, oid: 'ifTable' };
    const status = async () => (await admin.post('/api/tables/reads', quick)).status;
    const tab = await admin.connect();
    const hold = async (id: string) => {
      tab.send({ type: 'table', id, ...held });
      await until(() => tab.tableEvents().some((message) => message.id === id));
    };
    const request = new AbortController();
    await hold('a');
    await fetch(`${server.url}/api/tables/reads`, {
      method: 'POST',
      headers: { Cookie: admin.cookie, 'Content-Type': 'application/json' },
      body: JSON.stringify(held),
      signal: request.signal,
    });
    const closers = [
      () => request.abort(),
      () => tab.send({ type: 'close', id: 'a' }),
      () => tab.socket.close(),
    ];
    for (const [turn, close] of closers.entries()) {
      if (turn > 0) await hold(`next ${turn}`);
      expect(await status()).toBe(429);
      close();
      await expect.poll(status).toBe(200);
    }
  });
});

test('saved views last, and a name is unique within its table', async () => {
  const save = (oid: string, name: string) =>
    admin.post('/api/table-views', { oid, name, settings: { filter: 'up' } });
  const { body: view } = await save('ifDescr', 'Uplinks');
  expect(view).toMatchObject({ oid: '1.3.6.1.2.1.2.2', savedBy: 'admin' });
  expect((await save('ifTable', 'uplinks')).body.error.fields).toHaveProperty('name');
  expect((await save('ifXTable', 'Uplinks')).status).toBe(201);
  const { body: other } = await save('ifTable', 'Errors');
  const path = `/api/table-views/${other.id}`;
  expect((await admin.put(path, { ...other, name: 'Uplinks' })).status).toBe(400);
  expect((await admin.put(path, { ...other, name: 'Drops' })).status).toBe(200);

  await server.restart();
  const list = async (query = '') => (await admin.get(`/api/table-views${query}`)).body.views;
  expect(await list('?oid=ifTable')).toMatchObject([{ name: 'Drops' }, view]);
  expect((await admin.request('DELETE', path)).status).toBe(204);
  expect((await admin.request('DELETE', path)).status).toBe(404);
  expect(await list()).toHaveLength(2);
});
