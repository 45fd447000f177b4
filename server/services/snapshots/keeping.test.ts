import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { withDatabase } from '@/server/store/copy/open';
import { runCommand } from '@/test/commands';
import { freshPlace, KEY } from '@/test/keeping';
import { consoleForTest } from '@/test/open-console';
import { freePort } from '@/test/ports';
import { describeOnBoth } from '@/test/postgres';
import { uploadWalk } from '@/test/snapshots';
import { backUp } from '../backup/backup';
import { restore } from '../backup/restore';

const RECORDING = '1.3.6.1.2.1.1.5.0|4|attic\n';

test('a served snapshot comes through a backup into PostgreSQL, for each replica', async () => {
  const first = { ...(await freshPlace('sqlite')), secretKey: KEY, demo: false };
  const { server, admin } = await consoleForTest(first);
  const { id } = (await uploadWalk(admin, `${RECORDING}no varbind`)).body;
  const path = `/api/snapshots/${id}`;
  const address = `udp:127.0.0.1:${await freePort()}`;
  await admin.put(`${path}/serving`, { address, community: 'kept' });
  const second = { ...(await freshPlace('postgres')), demo: false };
  const file = join(second.dataDir, 'test.backup');
  await backUp(first, file, { runs: false });
  await admin.delete(path);
  await restore(second, file);

  const a = await consoleForTest(second);
  const flags = ['-v2c', '-c', 'kept', '-t', '60', '-m', '', '-Oqv'];
  const got = await runCommand('snmpget', [...flags, address, '1.3.6.1.2.1.1.5.0']);
  expect(got.stdout).toBe('"attic"\n');

  // On one host only the first can have the port.
  await server.restart({ databaseUrl: second.databaseUrl });
  const b = Object.assign(server.client(), { cookie: a.admin.cookie });
  expect((await b.get(path)).body.serving).toMatchObject({ problem: { code: 'cannot-serve' } });
  expect((await b.get(`${path}/export`)).text).toBe(RECORDING);
  expect((await b.get(`${path}/remarks`)).body.remarks).toMatchObject([{ line: 2 }]);

  await b.put(`${path}/serving`, { address: '127.0.0.1:0', community: 'moved' });
  await vi.waitUntil(async () => (await a.admin.get(path)).body.serving.problem, {
    timeout: 25_000,
    interval: 20,
  });
  await b.delete(path);
  await vi.waitUntil(
    () =>
      withDatabase(second, async (db) => {
        const chunks = await db.selectFrom('snapshotChunk').select('number').execute();
        return chunks.length === 0;
      }),
    { timeout: 25_000, interval: 50 },
  );
});

describeOnBoth((open) => {
  test("a lost replica's half-written snapshot is cleared away, and a live one's is not", async () => {
    const { snapshots, replicas } = await open();
    await replicas.beat('live');
    const own = { name: 'a', charset: 'utf-8', takenAt: '', facts: '{}', agentId: null } as const;
    const shared = { ownerId: null, sharing: 'everyone', teamId: null } as const;
    for (const id of ['live', 'lost']) {
      await snapshots.begin({ ...own, ...shared, id, writer: id });
      await snapshots.contents.addChunks(id, [
        { number: 0, firstOid: '1.3', varbinds: Buffer.of(0) },
      ]);
    }
    const viewer = { id: 'anyone', role: 'viewer', teams: [] } as const;
    expect(await snapshots.list(viewer)).toEqual([]);
    await snapshots.clearAway();
    expect(await snapshots.contents.firstOids('lost')).toEqual([]);
    expect(await snapshots.finish('lost', 'lost', '{}')).toBe(false);
    expect(await snapshots.finish('live', 'live', '{}')).toBe(true);
    expect(await snapshots.list(viewer)).toMatchObject([{ id: 'live' }]);
  });
});
