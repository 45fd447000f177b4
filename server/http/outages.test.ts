import { expect, test } from 'vitest';
import type { WatchData } from '@/lib/api/watches';
import type { Client } from '@/test/client';
import { closing } from '@/test/closing';
import { startConsole, type TestConsole } from '@/test/console';
import { startDatabaseLink } from '@/test/database-link';
import { follow, startJob } from '@/test/fleet';
import { withSqliteDisk } from '@/test/full-disk';
import { createMigratedDatabase, queryDatabase } from '@/test/postgres';
import { startRelay } from '@/test/relay';
import { startScriptedAgent } from '@/test/scripted-agent';
import { LINK_DOWN, ON_LOOPBACK, receiverOf, snmptrap, trapsOf } from '@/test/traps';
import { eventually } from '@/test/waiting';
import { startWatchedDevice } from '@/test/watched-device';

const settings = { trapListen: ON_LOOPBACK, heartbeatMs: 100, limits: { secondMs: 50 } };

/** Starts a walk, a fleet job and a saved watch, and holds up the first two at their device. */
async function startWork(server: TestConsole) {
  const admin = await server.signIn();
  const scripted = closing(await startScriptedAgent(600));
  const watched = closing(await startWatchedDevice());
  const relay = closing(await startRelay(Number(scripted.profile.address.split(':')[1])));
  const patient = { address: `127.0.0.1:${relay.port}`, timeoutMs: 60_000, gentle: false };
  const walked = await admin.addAgent({
    ...scripted.profile,
    ...patient,
    name: 'walked',
    tags: ['lab'],
  });
  const agentId = await admin.addAgent({ ...watched.profile, name: 'watched' });
  const target = { agentId, oids: ['ifNumber'], intervalSeconds: 1 };
  const watch = (await admin.post('/api/watches', { ...target, name: 'w' })).body;
  const receiver = closing(await startRelay((await receiverOf(admin)).listeners[0]!.port));

  const release = relay.holdAfter(0);
  const run = await admin.startRun({ agentId: walked, operation: 'walk', oids: ['ifDescr'] });
  const job = await startJob(admin, 'lab', 'sysName.0');
  await eventually(() => expect(relay.requests.length).toBeGreaterThan(1));
  await eventually(async () => expect(await figuresOf(admin, watch.id)).not.toEqual([]));

  /** Lets the devices answer, and sends an inform, which must not be acknowledged yet. */
  async function goOn() {
    release();
    const address = `127.0.0.1:${receiver.port}`;
    const informed = snmptrap(`-Ci -t 60 -r 0 -v2c -c watched ${address} 1 ${LINK_DOWN}`);
    for (const line of ['run ended', 'notifications wait to be stored']) {
      await eventually(() => expect(server.logLines.join()).toContain(line));
    }
    expect(receiver.replies).toEqual([]);
    return { informed };
  }

  async function expectNothingLost({ informed }: Awaited<ReturnType<typeof goOn>>) {
    const { polls } = watched;
    expect((await informed).code).toBe(0);
    expect(await trapsOf(admin)).toMatchObject([{ name: 'linkDown', count: 1 }]);
    expect(await follow(admin, job.id)).toMatchObject({
      job: { state: 'complete', counts: { failed: 0 } },
      byName: { walked: {} },
    });
    await eventually(async () =>
      expect((await figuresOf(admin, watch.id)).at(-1)).toBeGreaterThan(polls),
    );
    expect(server.logLines.join()).not.toContain('unexpected error');
  }
  return { admin, run, watch, watched, goOn, expectNothingLost };
}

async function figuresOf(client: Client, id: string) {
  const { values }: WatchData = (await client.get(`/api/watches/${id}/history?points=2000`)).body;
  return values.flat().filter((figure) => figure !== null);
}

test('a full disk is named, reads go on, and all that waited is stored once there is room', async () => {
  const [server, disk] = await withSqliteDisk(() =>
    startConsole({ ...settings, databaseUrl: undefined }),
  );
  closing(server);
  const { admin, run, watch, watched, goOn, expectNothingLost } = await startWork(server);
  const script = await admin.addToken('read');

  disk.fill();
  const waiting = await goOn();
  for (const refused of [
    await admin.post('/api/teams', { name: 'late' }),
    await admin.post('/api/runs', { agentId: run.agentId, operation: 'get', oids: ['sysName.0'] }),
    await server.client().post('/api/session', { username: 'admin', password: 'anything' }),
  ]) {
    expect([refused.status, refused.body.error.code]).toEqual([507, 'disk-full']);
  }
  expect((await script.get(`/api/runs/${run.id}`)).body).toMatchObject({
    state: 'failed',
    problem: { code: 'disk-full' },
  });
  const missed = watched.polls + 1;
  await eventually(() => expect(watched.polls).toBeGreaterThan(missed + 1));

  disk.free();
  await expectNothingLost(waiting);
  expect(await figuresOf(admin, watch.id)).toContain(missed);
  await admin.post(`/api/runs/${run.id}/resume`, {});
  expect(await admin.waitForRun(run.id)).toMatchObject({ state: 'complete', count: 600 });
  expect(disk.check()).toBe('ok');
});

test('walks, watches, fleet jobs and informs outlast PostgreSQL going away, or filling up', async () => {
  const databaseUrl = await createMigratedDatabase();
  const link = closing(await startDatabaseLink(databaseUrl));
  const server = closing(await startConsole({ ...settings, databaseUrl: link.url }));
  const { admin, run, goOn, expectNothingLost } = await startWork(server);

  link.cut();
  const waiting = await goOn();
  link.mend();
  await eventually(async () => expect((await admin.get('/api/session')).status).toBe(200));
  await expectNothingLost(waiting);
  expect(await admin.waitForRun(run.id)).toMatchObject({ state: 'complete', count: 600 });

  await queryDatabase(
    databaseUrl,
    `create function no_room() returns trigger language plpgsql as 'begin raise disk_full; end';
     create trigger no_room before insert on team execute function no_room()`,
  );
  expect((await admin.post('/api/teams', { name: 'late' })).body.error.code).toBe('disk-full');
});
