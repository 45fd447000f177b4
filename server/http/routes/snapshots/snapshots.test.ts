import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { auditSentence } from '@/lib/audit-sentence';
import { closing, closingAfterAll } from '@/test/closing';
import { runCommand } from '@/test/commands';
import { consoleForFile } from '@/test/open-console';
import { loopbackSocket } from '@/test/ports';
import { startScriptedAgent } from '@/test/scripted-agent';
import { uploadWalk } from '@/test/snapshots';

const IF_ENTRY = '1.3.6.1.2.1.2.2.1';
const ROWS = Array.from({ length: 300 }, (_, at) => at + 1);
/** Longer than a chunk, with a column that straddles two. */
const LINES = [
  '1.3.6.1.2.1.1.5.0|4|attic',
  ...ROWS.map((row) => `${IF_ENTRY}.1.${row}|2|${row}`),
  ...ROWS.map((row) => `${IF_ENTRY}.2.${row}|4|port ${row}`),
  '1.3.6.1.2.1.31.1.1.1.6.1|70|18446744073709551615',
];
const RECORDING = `${LINES.join('\n')}\n`;

const limits = { runVarbinds: 1000, snapshotRemarks: 2, snapshotsServed: 1 };
const { server, admin } = await consoleForFile({ limits });
const device = closingAfterAll(await startScriptedAgent(300));
const owner = await server.addUser({ username: 'owner', role: 'operator', teams: ['blue'] });
const teammate = await server.addUser({ username: 'teammate', role: 'operator', teams: ['blue'] });

const pathOf = (id: string) => `/api/snapshots/${id}`;
const toTeam = () => ({ sharing: 'team', teamId: owner.user.teams[0]!.id });
const upload = async (content = RECORDING) => (await uploadWalk(owner, content)).body;

const save = (runId: string) => owner.create('/api/snapshots', { runId, name: 'saved' });

describe('an upload', () => {
  test('is sorted, keeps the first of a repeated OID, and downloads as it was', async () => {
    const shuffled = [...LINES.toReversed(), '1.3.6.1.2.1.1.5.0|4|again'].join('\r\n');
    const { body } = await uploadWalk(owner, gzipSync(shuffled), 'name=a&file=a.gz');
    expect(body).toMatchObject({ count: LINES.length, repeats: 1, origin: 'a.gz', roots: [] });
    expect((await owner.get(`${pathOf(body.id)}/export`)).text).toBe(RECORDING);
  });

  test("of PowerShell's text lists the lines that gave nothing, and counts them all", async () => {
    const lost = 'ABSENT-MIB::thing.0 = INTEGER: 1';
    const text = ['PS> snmpwalk', 'SNMPv2-MIB::sysName.0 = STRING: a', lost, lost, lost].join(
      '\r\n',
    );
    const { body } = await uploadWalk(owner, Buffer.from(`\ufeff${text}`, 'utf16le'));
    expect(body).toMatchObject({ count: 1, remarks: { unreadable: 3, skipped: 1, assumed: 0 } });
    expect((await owner.get(`${pathOf(body.id)}/remarks`)).body.remarks).toMatchObject([
      { line: 1, kind: 'skipped' },
      { line: 3, kind: 'unreadable', reason: expect.stringContaining('ABSENT-MIB') },
      { line: 4, kind: 'unreadable' },
    ]);
  });

  test.each([
    ['empty-recording', ''],
    ['bad-recording', 'nothing of the kind'],
    ['damaged-recording', gzipSync(RECORDING).subarray(0, 500)],
    ['packed-recording', Buffer.concat([Buffer.from('504b0304', 'hex'), Buffer.alloc(3e6)])],
    ['snapshot-too-large', RECORDING.repeat(2)],
  ])('is refused as %s, and leaves nothing', async (code, content) => {
    expect((await uploadWalk(owner, content, 'name=refused')).body.error.code).toBe(code);
    expect((await admin.get('/api/snapshots')).text).not.toContain('refused');
  });

  test('is private until it is shared, and its runs go with it', async () => {
    const { id } = await upload();
    const run = await owner.run({ agentId: id, operation: 'get', oids: ['sysName'] });
    const statuses = async () => [
      (await teammate.get(pathOf(id))).status,
      (await teammate.get(`/api/runs/${run.id}`)).status,
    ];
    expect(await statuses()).toEqual([404, 404]);
    await owner.patch(pathOf(id), toTeam());
    expect(await statuses()).toEqual([200, 200]);
    expect((await teammate.patch(pathOf(id), { name: 'renamed' })).body.name).toBe('renamed');
    expect((await teammate.patch(pathOf(id), { sharing: 'everyone' })).status).toBe(403);
    expect((await teammate.delete(pathOf(id))).status).toBe(403);
    expect((await owner.delete(pathOf(id))).status).toBe(204);
    expect(await statuses()).toEqual([404, 404]);
    expect((await owner.get(`/api/runs/${run.id}`)).status).toBe(200);
  });
});

test('a snapshot is walked, got and read as a table like an agent, and never set', async () => {
  const { id: agentId } = await upload();
  const walk = await owner.run({ agentId, operation: 'walk', oids: ['mib-2'] });
  expect((await owner.get(`/api/runs/${walk.id}/export?format=snmprec`)).text).toBe(RECORDING);

  const oids = ['ifDescr.300', 'ifDescr.301', 'sysLocation.0'];
  expect((await owner.run({ agentId, operation: 'get', oids })).rows).toMatchObject([
    { value: 'port 300' },
    { type: 'noSuchInstance' },
    { type: 'noSuchObject' },
  ]);
  const table = await owner.post('/api/tables/reads', { agentId, oid: 'ifTable' });
  expect(new Set(table.text.match(/port \d+/g)).size).toBe(300);

  const changes = [{ oid: 'sysName.0', input: 'new' }];
  expect((await owner.post('/api/changes', { agentId, changes })).body.outcome).toBe('not-sent');
  expect((await owner.delete(`/api/agents/${agentId}`)).body.error.code).toBe('read-only-snapshot');
});

describe('a saved run', () => {
  const addAgent = async (name: string): Promise<string> =>
    (await owner.post('/api/agents', { ...device.profile, ...toTeam(), name })).body.id;

  test('is seen with its agent, and by its owner alone once that is deleted', async () => {
    const agentId = await addAgent('doomed');
    const run = await owner.run({ agentId, operation: 'walk', oids: ['ifDescr'] });
    const { id, ...saved } = await save(run.id);
    expect(saved).toMatchObject({ agentId, origin: 'doomed', count: 300, isComplete: true });
    expect((await teammate.get(pathOf(id))).status).toBe(200);
    expect((await owner.patch(pathOf(id), { sharing: 'everyone' })).status).toBe(409);

    await owner.delete(`/api/agents/${agentId}`);
    expect((await teammate.get(pathOf(id))).status).toBe(404);
    expect((await owner.get(pathOf(id))).body).toMatchObject({ agentId: null, sharing: 'private' });
    const again = await owner.run({ agentId: id, operation: 'walk', oids: ['mib-2'] });
    expect(again.rows).toEqual(run.rows);
    expect((await save(again.id)).roots).toEqual([`${IF_ENTRY}.2`]);
  });

  test('says that it ended early, and needs a value', async () => {
    const agentId = await addAgent('failing');
    const nothing = await owner.run({ agentId, operation: 'get', oids: ['ifDescr.999'] });
    const refusal = await owner.post('/api/snapshots', { runId: nothing.id, name: 'empty' });
    expect(refusal.body.error.code).toBe('empty-snapshot');

    Object.assign(device.fault, { after: 100, errorStatus: 5 });
    const run = await owner.run({ agentId, operation: 'walk', oids: ['ifDescr'] });
    expect(await save(run.id)).toMatchObject({ isComplete: false, lastOid: run.lastOid });
  });
});

test("a served snapshot answers Net-SNMP's tools until it is turned off", async () => {
  const [{ id }, other] = [await upload(), await upload()];
  const serve = (address: string, which = id) =>
    admin.put(`${pathOf(which)}/serving`, { address, community: 'served' });
  const taken = closing(await loopbackSocket());
  const fault = async (address: string) => (await serve(address)).body.error.fields.address;
  expect(await fault('127.0.0.1')).toContain('a port');
  expect(await fault(`127.0.0.1:${taken.address().port}`)).toContain('Stop the program');

  const { address } = (await serve('127.0.0.1:0')).body.serving;
  expect((await owner.get(pathOf(id))).body.serving).toBeNull();
  expect((await serve('127.0.0.1:0', other.id)).body.error.code).toBe('too-many-served');
  const walk = async (tool: string, version: string, oid: string) => {
    const flags = ['-v', version, '-c', 'served', '-t', '60', '-m', '', '-Onq'];
    return (await runCommand(tool, [...flags, address, oid])).stdout;
  };
  const expected = ROWS.map((row) => `.${IF_ENTRY}.2.${row} "port ${row}"\n`).join('');
  expect(await walk('snmpbulkwalk', '2c', `${IF_ENTRY}.2`)).toBe(expected);
  expect(await walk('snmpget', '1', `${IF_ENTRY}.1.7`)).toBe(`.${IF_ENTRY}.1.7 7\n`);

  await admin.delete(`${pathOf(id)}/serving`);
  const profile = { name: 'served', address, secrets: { readCommunity: 'served' } };
  const agentId = (await admin.post('/api/agents', profile)).body.id;
  expect((await admin.run({ agentId, operation: 'get', oids: ['sysName'] })).state).toBe('failed');
  const { entries } = (await admin.get('/api/audit?action=snapshot&limit=2')).body;
  expect(entries.map(auditSentence)).toEqual([
    'admin stopped serving the snapshot walk.',
    `admin began to serve the snapshot walk on ${address}.`,
  ]);
});
