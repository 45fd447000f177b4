import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { gunzipSync, gzipSync } from 'node:zlib';
import { sql } from 'kysely';
import { expect, test, vi } from 'vitest';
import { SIGNED_OUT_CLOSE_CODE } from '@/lib/api/socket';
import { DAY_MS } from '@/lib/time';
import { withDatabase } from '@/server/store/copy/open';
import type { Database } from '@/server/store/tables';
import type { Client } from '@/test/client';
import {
  filesIn,
  freshPlace,
  KEY,
  makeEarlyDatabase,
  OTHER_KEY,
  profileNames,
  scratchDirectory,
} from '@/test/keeping';
import { consoleForTest } from '@/test/open-console';
import { text } from '@/test/snmp';
import { startWritableDevice, WRITABLE_MIB } from '@/test/writable-device';
import { backUp } from './backup';
import { moveToPostgres } from './move';
import { restore } from './restore';

const CONTACT = '1.3.6.1.2.1.1.4.0';
const MODULE = '/api/library/modules/WRITABLE-MIB';
/**
 * Here a restore shares the server's process. A heartbeat that met its lock on SQLite would block
 * them both, and again at each beat.
 */
const NO_BEATS = { heartbeatMs: DAY_MS };
const newFile = () => join(scratchDirectory(), 'mibdeck.backup');

async function fill(admin: Client) {
  await admin.importMibs({ 'WRITABLE-MIB': WRITABLE_MIB });
  const { agentId } = await startWritableDevice(admin, { [CONTACT]: text('noc') });
  const run = await admin.run({ agentId, operation: 'get', oids: [CONTACT] });
  expect(run.rows).toHaveLength(1);
  return { agentId, run, names: await profileNames(admin) };
}

async function expectWhole(
  admin: Client,
  { agentId, run, names }: Awaited<ReturnType<typeof fill>>,
) {
  expect(await profileNames(admin)).toEqual(names);
  await vi.waitUntil(async () => (await admin.get(MODULE)).status === 200, 10_000);
  expect((await admin.get(`/api/runs/${run.id}/rows`)).body.rows).toEqual(run.rows);
  expect((await admin.run({ agentId, operation: 'get', oids: [CONTACT] })).rows).toEqual(run.rows);
}

const auditOf = async (admin: Client) => (await admin.get('/api/audit')).body.entries;

test.each(['sqlite', 'postgres'] as const)('a server on %s follows a restore', async (kind) => {
  const place = await freshPlace(kind);
  const { server, admin } = await consoleForTest({ ...place, ...NO_BEATS });
  const filled = await fill(admin);
  const file = newFile();
  expect(await backUp(place, file)).not.toHaveProperty('run');
  expect(statSync(file).mode & 0o777).toBe(0o600);

  await admin.delete(`/api/agents/${filled.agentId}`);
  await admin.addAgent({ name: 'Later', address: '127.0.0.1:1', secrets: { readCommunity: 'c' } });
  await admin.delete(MODULE);
  expect((await admin.get(MODULE)).status).toBe(404);
  const newcomer = await server.addUser({ username: 'newcomer', role: 'viewer' });
  const [kept, dropped] = [await admin.connect(), await newcomer.connect()];
  const entries = await auditOf(admin);

  await expect(restore(place, file)).rejects.toMatchObject({ code: 'would-replace-data' });
  const { safetyCopy } = await restore(place, file, { replace: true });
  expect(await dropped.closed).toBe(SIGNED_OUT_CLOSE_CODE);
  await expectWhole(admin, filled);
  expect(kept.socket.readyState).toBe(kept.socket.OPEN);
  expect(await auditOf(admin)).toMatchObject([{ action: 'data.restored' }, ...entries]);

  await restore(place, safetyCopy!, { replace: true });
  expect(await profileNames(admin)).toEqual(['Later']);
});

test('a backup crosses to PostgreSQL under another key, and back with its own', async () => {
  const first = { ...(await freshPlace('sqlite')), secretKey: OTHER_KEY };
  const filled = await fill((await consoleForTest(first)).admin);
  const file = newFile();
  await backUp(first, file, { runs: true });

  const second = await freshPlace('postgres');
  await expect(restore(second, file)).rejects.toMatchObject({ code: 'backup-needs-key' });
  await restore(second, file, { backupKey: OTHER_KEY });
  await expectWhole((await consoleForTest(second)).admin, filled);
  await backUp(second, file, { runs: true, passphrase: 'a long pass phrase' });
  expect(String(gunzipSync(readFileSync(file)))).not.toContain(KEY);

  const third = { dataDir: join(scratchDirectory(), 'new'), databaseUrl: undefined };
  await expect(restore(third, file, { passphrase: 'another' })).rejects.toThrow('pass phrase');
  expect(existsSync(third.dataDir)).toBe(false);
  await restore(third, file, { passphrase: 'a long pass phrase' });
  await expectWhole((await consoleForTest(third)).admin, filled);
});

test('an early backup is migrated, and one that is not sound is refused with its cause', async () => {
  const early = await freshPlace('sqlite');
  await makeEarlyDatabase(early.dataDir);
  const file = newFile();
  await backUp(early, file);
  const bytes = readFileSync(file);
  const plain = String(gunzipSync(bytes));
  const body = plain.slice(0, plain.lastIndexOf('{"sha256"'));
  const signed = (lines: string) =>
    `${lines}{"sha256":"${createHash('sha256').update(lines).digest('hex')}"}\n`;

  const place = { ...(await freshPlace('sqlite')), secretKey: KEY };
  const cases: [Buffer | string, RegExp][] = [
    ['', /not a Mibdeck backup/],
    [gzipSync('name,address\n'), /not a Mibdeck backup/],
    [bytes.subarray(0, bytes.length >> 1), /cut short/],
    [bytes.subarray(0, -1), /cut short/],
    [gzipSync(body), /cut short/],
    [Buffer.from(bytes.map((byte, at) => (at === bytes.length - 6 ? ~byte : byte))), /damaged/],
    [gzipSync(plain.replace('127.0.0.1', '127.0.0.2')), /damaged \(its checksum/],
    [signed(body.replace('"nameKey"', '"other"')), /damaged \(the table "agent"/],
    [signed(body.replace('"version":1', '"version":2')), /newer Mibdeck \(format 2/],
    [signed(body.replace('"001-', '"999-later","001-')), /newer Mibdeck \(migration "999/],
  ];
  for (const [content, cause] of cases) {
    await expect(restore(place, Readable.from([Buffer.from(content)]))).rejects.toThrow(cause);
  }
  await expect(restore(place, `${file}.gone`)).rejects.toThrow('ENOENT');
  expect(readdirSync(place.dataDir)).toEqual([]);

  await restore(place, Readable.from([Buffer.from(plain)]));
  const shared = (db: Database) => db.selectFrom('agent').select(['id', 'sharing']).execute();
  expect(await withDatabase(place, shared)).toEqual([{ id: 'early', sharing: 'everyone' }]);
});

test('a restore that fails at its last step changes nothing', async () => {
  const place = await freshPlace('sqlite');
  const { admin } = await consoleForTest({ ...place, ...NO_BEATS });
  const file = newFile();
  await backUp(place, file);
  await admin.addAgent({ name: 'Later', address: '127.0.0.1:1', secrets: { readCommunity: 'c' } });
  const failing = sql`create trigger failing before insert on audit
    begin select raise(abort, 'disk full'); end`;
  await withDatabase(place, (db) => failing.execute(db));
  await expect(restore(place, file, { replace: true })).rejects.toThrow('disk full');
  expect(await profileNames(admin)).toEqual(['Later']);
});

test('a move carries people, sessions, profiles, MIBs and runs, and only once', async () => {
  const source = { ...(await freshPlace('sqlite')), secretKey: KEY };
  const { server, admin } = await consoleForTest(source);
  const filled = await fill(admin);
  const { databaseUrl = '' } = await freshPlace('postgres');
  const wrong = moveToPostgres({ ...source, databaseUrl, secretKey: OTHER_KEY });
  await expect(wrong).rejects.toMatchObject({ code: 'wrong-secret-key' });

  const before = filesIn(source.dataDir)['mibdeck.db'];
  const counts = await moveToPostgres({ ...source, databaseUrl });
  expect(counts).toMatchObject({ user: 1, session: 1, agent: 1, mibModule: 1, run: 1 });
  expect(filesIn(source.dataDir)['mibdeck.db'] === before).toBe(true);
  await expect(moveToPostgres({ ...source, databaseUrl })).rejects.toThrow('already holds data');

  await server.restart({ databaseUrl, adminPassword: undefined });
  await expectWhole(admin, filled);
  expect((await server.signIn()).user).toEqual(admin.user);
});
