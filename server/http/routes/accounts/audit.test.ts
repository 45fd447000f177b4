import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { parse } from 'csv-parse/sync';
import { expect, onTestFinished, test } from 'vitest';
import { auditPageSchema, MASKED } from '@/lib/api/audit';
import { auditSentence } from '@/lib/audit-sentence';
import { consoleForFile } from '@/test/open-console';
import { text } from '@/test/snmp';
import { startWritableDevice, WRITABLE_MIB } from '@/test/writable-device';

const { server, admin } = await consoleForFile({ databaseUrl: undefined });

const NAME = '1.3.6.1.2.1.1.5.0';
const TRAP_COMMUNITY = '1.3.6.1.6.3.18.1.4.0';
const entries = async (query: string) =>
  auditPageSchema.parse((await admin.get(`/api/audit?${query}`)).body).entries;

async function writable() {
  const device = await startWritableDevice(admin, {
    [NAME]: text('old'),
    [TRAP_COMMUNITY]: text('marked-old'),
  });
  const { agentId } = device;
  const set = async (input: string, oid = NAME) =>
    (
      await admin.post('/api/changes', {
        agentId,
        changes: [{ oid, input, type: 'OctetString' }],
        checks: false,
      })
    ).body;
  const edit = async (changes: object) => {
    const path = `/api/agents/${agentId}`;
    expect((await admin.put(path, { ...(await admin.get(path)).body, ...changes })).status).toBe(
      200,
    );
  };
  return { device, set, edit, sets: () => entries(`action=set&agent=${agentId}`) };
}

function openDatabase() {
  const database = new Sqlite(join(server.dataDir, 'mibdeck.db'));
  onTestFinished(() => void database.close());
  return database;
}

test('a SET is stored as unknown before it arrives, and then completed', async () => {
  const { device, set, sets } = await writable();
  const latest = openDatabase().prepare('select outcome, completedAt from audit order by id desc');
  let onArrival;
  device.react = () => void (onArrival = latest.get());
  await set('new');
  expect(onArrival).toEqual({ outcome: 'unknown', completedAt: null });
  const [entry] = await sets();
  expect(entry).toMatchObject({
    user: { username: 'admin' },
    outcome: 'applied',
    changes: [{ oid: NAME, name: 'sysName.0', before: 'old', after: 'new' }],
  });
  expect(auditSentence(entry!)).toMatch(/^admin set sysName\.0 on .+ from “old” to “new”\.$/);
});

test('a SET that cannot be stored is not sent', async () => {
  const { device, set } = await writable();
  const database = openDatabase();
  database.exec(
    "create trigger full before insert on audit begin select raise(abort, 'full'); end",
  );
  const result = await set('new');
  database.exec('drop trigger full');
  expect(result).toMatchObject({ outcome: 'not-sent', problem: { code: 'audit-unavailable' } });
  expect(device.sets).toEqual([]);
});

test('refusals by the device and by policy, and what reading back settled, are recorded', async () => {
  const { device, set, edit, sets } = await writable();
  device.react = () => ({ refuse: ['notWritable', 1] });
  await set('a');
  device.react = () => ({ silent: true });
  await set('b');
  await edit({ writePolicy: 'read-only' });
  await set('c');
  expect(await sets()).toMatchObject([
    { outcome: 'not-sent', problem: expect.stringContaining('read-only') },
    { outcome: 'unknown', settled: 'applied' },
    { outcome: 'refused', problem: expect.stringContaining('notWritable') },
  ]);
});

test("secret objects and the profile's own secrets are masked", async () => {
  const { set, edit, sets } = await writable();
  await set('marked-new', TRAP_COMMUNITY);
  await edit({ secrets: { writeCommunity: 'marked-write' } });
  await set('marked-write');
  expect((await sets()).map(({ changes }) => changes)).toMatchObject([
    [{ before: 'old', after: MASKED }],
    [{ before: MASKED, after: MASKED }],
  ]);
  expect(await entries('text=marked')).toEqual([]);
});

test('changes to MIBs say who made them, and previews are not recorded', async () => {
  await admin.importMibs({ 'W.txt': WRITABLE_MIB }, 'preview=true');
  const name = (await admin.importMibs({ 'W.txt': WRITABLE_MIB })).report!.modules[0]!.name;
  await admin.patch(`/api/library/modules/${name}`, { enabled: false });
  await admin.delete(`/api/library/modules/${name}`);
  expect((await entries('action=mib')).map(auditSentence)).toEqual([
    `admin deleted the MIB module ${name}.`,
    `admin disabled the MIB module ${name}.`,
    `admin imported ${name}.`,
  ]);
  await admin.put('/api/library/sources', { sources: ['http://127.0.0.1:9/@mib@?token=marked'] });
  const [entry] = await entries('action=mib-sources');
  expect(entry!.details.after).toEqual([`http://127.0.0.1:9/@mib@?${MASKED}`]);
});

test('exports follow the filter, and hold no formula', async () => {
  const { device, set, sets } = await writable();
  await set('=1+1');
  const path = `/api/audit/export?action=set&agent=${device.agentId}`;
  expect(parse((await admin.get(path)).text, { columns: true, bom: true })).toMatchObject([
    { person: 'admin', oid: NAME, 'old value': 'old', 'new value': "'=1+1", outcome: 'applied' },
  ]);
  expect((await admin.get(`${path}&format=json`)).body.entries).toEqual(await sets());
  expect((await admin.get('/api/audit/export?format=json&text=nowhere')).body.entries).toEqual([]);
});
