import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { folderWith } from '@/test/fixtures/mibs';
import { ACME_SMI, fanMib, openLibrary, scalar, tarGzOf, zipOf } from '@/test/library';
import { until } from '@/test/waiting';

const FAN_SPEED = '1.3.6.1.4.1.32473.7.1';
const BOTH = { a: ACME_SMI, b: fanMib() };

test('a module with a missing import completes when that arrives, and everyone is told', async () => {
  const { server, client, overview, module, oidOf } = await openLibrary();
  const other = await (await server.signIn()).connect();
  const { report } = await client.importMibs({
    'vendor.zip': zipOf({ 'mibs/fan.my': fanMib(), 'saved.mib': '<!DOCTYPE html><html></html>' }),
  });
  expect(report).toMatchObject({
    modules: [{ name: 'FAN-MIB', file: 'vendor.zip/mibs/fan.my', outcome: 'added', errors: 1 }],
    skipped: [{ file: 'vendor.zip/saved.mib', reason: expect.stringContaining('HTML') }],
    missing: ['ACME-SMI'],
  });
  expect((await overview()).missing).toEqual([
    { name: 'ACME-SMI', neededBy: ['FAN-MIB'], disabled: false },
  ]);
  expect(await oidOf('fanSpeed')).toBeUndefined();

  await client.importMibs({ 'x.gz': gzipSync(ACME_SMI) });
  expect(await oidOf('fanSpeed')).toBe(FAN_SPEED);
  expect(await module('FAN-MIB')).toMatchObject({
    origin: 'uploaded',
    revision: '2020-01-02',
    objects: 2,
    description: 'Fans, at 20 °C.',
    problems: [],
  });
  expect((await module('ACME-SMI')).dependants).toEqual(['FAN-MIB']);
  await until(() => other.libraryChanges().length === 2);
  expect(other.libraryChanges()[1]!.version).toBe((await overview()).version);
  expect(readdirSync(join(server.dataDir, 'mib-uploads'))).toEqual([]);
});

test('a filter on a run goes by the names of the present library', async () => {
  const { client } = await openLibrary();
  const { id } = await client.run({ agentId: 'demo', operation: 'walk', oids: ['system'] });
  const matches = async () => (await client.get(`/api/runs/${id}/rows?filter=RFC1213`)).body.total;
  expect(await matches()).toBe(0);
  await client.patch('/api/library/modules/SNMPv2-MIB', { enabled: false });
  expect(await matches()).toBeGreaterThan(0);
});

test('the source has its problems, its definitions and where its imports are defined', async () => {
  const { client } = await openLibrary();
  const text = fanMib(2020, `${scalar('fanSpeed', 1)}\nlost OBJECT IDENTIFIER ::= { nowhere 1 }`);
  await client.importMibs({ a: ACME_SMI, b: text.replaceAll('\n', '\r\n') });
  const { body } = await client.get('/api/library/modules/FAN-MIB/source');
  expect(body.text).toBe(text);
  expect(body.problems).toMatchObject([{ code: 'unknown-parent', line: 16 }]);
  expect(body.definitions).toContainEqual({
    name: 'fanSpeed',
    line: 10,
    column: 1,
    oid: FAN_SPEED,
  });
  expect(body.imported).toContainEqual(
    expect.objectContaining({ name: 'acme', module: 'ACME-SMI', line: 3 }),
  );
});

test('a revision is previewed, and an older one is taken only when asked for', async () => {
  const { client, module } = await openLibrary();
  await client.importMibs({
    ...BOTH,
    b: fanMib(2020, scalar('fanSpeed', 1) + scalar('fanAge', 2)),
  });
  const newer = fanMib(2024, scalar('fanSpeed', 1, 'Integer32 (0..9)') + scalar('fanNoise', 3));

  const preview = await client.importMibs({ newer }, 'preview=true&module=FAN-MIB');
  const fields = [{ field: 'syntax', before: 'Integer32', after: 'Integer32 (0..9)' }];
  expect(preview.report!.modules).toMatchObject([
    {
      outcome: 'replaced',
      previousRevision: '2020-01-02',
      changes: {
        added: ['fanNoise'],
        removed: ['fanAge'],
        changed: [{ name: 'fanSpeed', fields }],
      },
    },
  ]);
  expect((await module('FAN-MIB')).revision).toBe('2020-01-02');

  const outcomes = async (...args: Parameters<typeof client.importMibs>) =>
    (await client.importMibs(...args)).report!.modules.map(({ outcome }) => outcome);
  const older = fanMib(2001);
  expect(await outcomes({ newer, older, ACME_SMI })).toEqual(['unchanged', 'replaced']);
  expect(await outcomes({ older })).toEqual(['older']);
  expect((await module('FAN-MIB')).revision).toBe('2024-01-02');
  expect(await outcomes({ older }, 'older=replace')).toEqual(['replaced']);
  expect((await module('FAN-MIB')).revision).toBe('2001-01-02');
  const wrong = await client.importMibs({ ACME_SMI }, 'module=FAN-MIB');
  expect(wrong.error).toMatchObject({ code: 'module-not-in-upload' });
});

test('a failed import leaves the library as it was', async () => {
  const { server, client, overview } = await openLibrary();
  const before = await overview();
  const cut = (await tarGzOf({ fan: fanMib() })).subarray(0, -40);
  const job = await client.importMibs({ ACME_SMI, 'cut.tgz': cut });
  expect(job).toMatchObject({ state: 'failed', error: { code: 'damaged-archive' } });

  const large = await client.upload({ ACME_SMI, large: Buffer.alloc(33 * 2 ** 20, 'x') });
  expect([large.status, large.body.error.code]).toEqual([413, 'mib-file-too-large']);
  const type = { 'Content-Type': 'multipart/form-data; boundary=b' };
  const part = `--b\r\nContent-Disposition: form-data; name="f"; filename="a"\r\n\r\n${ACME_SMI}`;
  for (const reply of [
    await client.request('POST', '/api/library/imports', part, type),
    await client.post('/api/library/imports', {}),
    await client.upload({}),
  ]) {
    expect(reply.body.error.code).toBe('not-an-upload');
  }
  expect(await overview()).toEqual(before);
  expect(readdirSync(join(server.dataDir, 'mib-uploads'))).toEqual([]);
});

test('modules and their state outlast a restart, and a new parser', async () => {
  const { server, client, overview, oidOf } = await openLibrary({ databaseUrl: undefined });
  await client.importMibs(BOTH);
  await client.patch('/api/library/modules/ACME-SMI', { enabled: false });
  const db = new Sqlite(join(server.dataDir, 'mibdeck.db'));
  db.exec("update mibText set parserVersion = 'old', parse = x'00'");
  await server.restart();
  expect((await overview()).missing).toMatchObject([{ name: 'ACME-SMI', disabled: true }]);
  expect(await oidOf('fanSpeed')).toBeUndefined();
  await client.patch('/api/library/modules/ACME-SMI', { enabled: true });
  await server.restart();
  expect(await oidOf('fanSpeed')).toBe(FAN_SPEED);

  expect((await client.delete('/api/library/modules/FAN-MIB')).status).toBe(204);
  expect(await oidOf('fanSpeed')).toBeUndefined();
  expect(db.prepare('select count(*) from mibText').pluck().get()).toBe(1);
  db.close();
  expect((await client.delete('/api/library/modules/FAN-MIB')).status).toBe(404);
  expect((await client.delete('/api/library/modules/IF-MIB')).status).toBe(409);
});

test('a mounted folder is read at the start, and again when asked', async () => {
  const folder = folderWith({ smi: ACME_SMI, notes: 'Read me.' });
  const { client, overview, module, oidOf } = await openLibrary({ mibDirectories: [folder] });
  expect(await overview()).toMatchObject({
    folders: [folder],
    skipped: [{ file: join(folder, 'notes') }],
  });
  expect((await module('ACME-SMI')).origin).toBe('folder');

  writeFileSync(join(folder, 'fan'), fanMib());
  const { report } = await client.finish(client.post('/api/library/rescans'));
  expect(report!.modules).toMatchObject([{ name: 'FAN-MIB', outcome: 'added' }]);
  expect(await oidOf('fanSpeed')).toBe(FAN_SPEED);
  rmSync(join(folder, 'fan'));
  await client.finish(client.post('/api/library/rescans'));
  expect(await oidOf('fanSpeed')).toBeUndefined();
});
