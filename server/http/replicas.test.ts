import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startConsole } from '@/test/console';
import { startDatabaseLink } from '@/test/database-link';
import { folderWith } from '@/test/fixtures/mibs';
import { ACME_SMI, fanMib } from '@/test/library';
import { createMigratedDatabase, DATABASE_PASSWORD, queryDatabase } from '@/test/postgres';
import { startScriptedAgent } from '@/test/scripted-agent';
import { eventually } from '@/test/waiting';
import type { ServerSettings } from './server';

const secretKey = 'the key that both replicas are given';

/** Replica A reaches the database through a link that can be cut. One sign-in serves both. */
async function startPair(ofA: Partial<ServerSettings> = {}, ofB = ofA) {
  const databaseUrl = await createMigratedDatabase();
  const link = await startDatabaseLink(databaseUrl);
  const shared = { secretKey, heartbeatMs: 200, demo: false };
  const [serverA, serverB, device] = await Promise.all([
    startConsole({ ...shared, databaseUrl: link.url, ...ofA }),
    startConsole({ ...shared, databaseUrl, ...ofB }),
    startScriptedAgent(1200),
  ]);
  onTestFinished(async () => {
    await Promise.all([serverA.close(), serverB.close(), device.close()]);
    link.close();
  });
  const a = await serverA.signIn();
  const b = Object.assign(serverB.client(), { cookie: a.cookie });
  const agentId = (await b.post('/api/agents', { ...device.profile, name: 'switch' })).body.id;
  const walk = { agentId, operation: 'walk' as const, oids: ['ifDescr'] };
  return { databaseUrl, link, serverA, serverB, device, a, b, walk };
}

const ports = (count: number) => Array.from({ length: count }, (_, at) => `Port ${at + 1}`);

test('a run started on one replica is followed, stopped and resumed from another', async () => {
  const { serverB, device, a, b, walk } = await startPair({ limits: { runsPerUser: 1 } });
  device.fault.after = 600;
  const { id: runId } = await a.startRun(walk);
  await serverB.restart();
  expect((await b.get('/api/runs')).body.runs).toMatchObject([{ id: runId, state: 'running' }]);
  expect((await b.post('/api/runs', walk)).body.error.code).toBe('too-many-runs');

  const [onA, onB] = await Promise.all([a.connect(), b.connect()]);
  onA.send({ type: 'view', id: 'v', runId, filter: 'Port', offset: 1199, limit: 1 });
  onB.send({ type: 'view', id: 'v', runId });
  onB.send({ type: 'stream', id: 's', runId });
  await onB.view(({ total }) => total >= 600);
  device.fault.after = 900;
  await onB.view(({ total }) => total >= 900);
  expect((await b.post(`/api/runs/${runId}/stop`)).body.state).toBe('stopped');
  await eventually(() => expect(onB.batches().at(-1)?.done).toBe(true));
  const streamed = onB.batches().flatMap(({ rows }) => rows.map(({ value }) => value));
  expect(streamed).toEqual(ports((await a.get(`/api/runs/${runId}`)).body.count));

  const twice = await Promise.all([b, b].map((each) => each.post(`/api/runs/${runId}/resume`, {})));
  expect(twice.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect((await a.post(`/api/runs/${runId}/resume`, {})).status).toBe(409);
  device.fault.after = Infinity;
  const last = await onA.view(({ rows }) => rows?.length);
  expect(last.rows).toMatchObject([{ value: 'Port 1200' }]);
  await onA.view(({ run }) => run.state === 'complete');
});

test('access that is removed on one replica ends sockets and runs on another', async () => {
  const { serverB, device, a, walk } = await startPair();
  device.fault.after = 600;
  const person = await serverB.addUser({ username: 'leaver', role: 'operator' });
  const [tab, run] = [await person.connect(), await person.startRun(walk)];
  tab.send({ type: 'view', id: 'v', runId: run.id });
  await tab.view(({ total }) => total >= 600);
  const share = (sharing: string) =>
    a.put(`/api/agents/${walk.agentId}`, { ...device.profile, name: 'switch', sharing });

  await share('private');
  await tab.error('unknown-run');
  expect((await a.waitForRun(run.id)).state).toBe('stopped');

  await share('everyone');
  const second = await person.startRun(walk);
  await a.patch(`/api/people/${person.user.id}`, { disabled: true });
  expect((await person.get('/api/session')).status).toBe(401);
  expect(await tab.closed).toBe(4401);
  expect((await a.waitForRun(second.id)).state).toBe('stopped');
});

test('a replica that loses the database answers 503, and then catches up', async () => {
  const { link, serverA, device, a, b, walk } = await startPair();
  device.fault.after = 600;
  const [own, other] = [await a.startRun(walk), await b.startRun(walk)];
  const onA = await a.connect();
  onA.send({ type: 'view', id: 'v', runId: other.id });
  await onA.view(({ total }) => total >= 600);

  link.cut();
  const refused = await a.get('/api/runs');
  expect([refused.status, refused.body.error.code]).toEqual([503, 'database-unavailable']);
  device.fault.after = Infinity;
  await b.importMibs({ 'acme.mib': ACME_SMI });
  await b.waitForRun(other.id);
  await eventually(() => expect(serverA.logLines.join()).toContain('run ended'));

  link.mend();
  await onA.view(({ run, total }) => run.state === 'complete' && total === 1200);
  await eventually(() => expect(onA.libraryChanges()).toHaveLength(1));
  expect(await b.waitForRun(own.id)).toMatchObject({ state: 'complete', count: 1200 });
  expect([serverA.logLines, a.transcript].join()).not.toContain(DATABASE_PASSWORD);
});

test('the runs of a silent replica are failed by another, which can resume them', async () => {
  const { databaseUrl, link, device, a, b, walk } = await startPair();
  device.fault.after = 600;
  const { id } = await a.startRun(walk);
  await b.waitForRun(id, ({ count }) => count >= 600);
  link.cut();
  await eventually(async () => {
    const age = 'update replica set "seenAt" = "seenAt" - 21000 where id in';
    await queryDatabase(databaseUrl, `${age} (select "replicaId" from run)`);
    expect((await b.get(`/api/runs/${id}`)).body.problem?.code).toBe('run-interrupted');
  });

  device.fault.after = 800;
  await b.post(`/api/runs/${id}/resume`, {});
  await b.waitForRun(id, ({ count }) => count >= 800);
  link.mend();
  device.fault.after = Infinity;
  await b.waitForRun(id);
  await eventually(async () => {
    const { body } = await a.get(`/api/runs/${id}`);
    expect(body).toMatchObject({ state: 'complete', count: 1200, resumedAt: expect.any(String) });
  });
  const { body } = await a.get(`/api/runs/${id}/rows?limit=1000`);
  expect(body.rows.map(({ value }: { value: string }) => value)).toEqual(ports(1000));
});

test('replicas share changes to the MIBs, and each keeps its own folder', async () => {
  const folder = folderWith({ 'own.mib': ACME_SMI.replace('ACME-SMI', 'OWN-SMI') });
  const { databaseUrl, serverB, a, b } = await startPair({ mibDirectories: [folder] }, {});
  const namesOn = async (client: typeof a) => {
    const { modules } = (await client.get('/api/library')).body;
    return modules.flatMap(({ name, origin }: Record<string, string>) =>
      origin === 'base' ? [] : name,
    );
  };
  const onB = await b.connect();

  // Both at once, and each polled from the other replica.
  const jobs = await Promise.all([
    b.finish(a.upload({ 'acme.mib': ACME_SMI })),
    a.finish(b.upload({ 'fan.mib': fanMib() })),
  ]);
  expect(jobs.map(({ state }) => state)).toEqual(['done', 'done']);
  expect(await namesOn(a)).toEqual(['ACME-SMI', 'FAN-MIB', 'OWN-SMI']);
  expect(await namesOn(b)).toEqual(['ACME-SMI', 'FAN-MIB']);

  await a.delete('/api/library/modules/FAN-MIB');
  await eventually(() => expect(onB.libraryChanges()).toHaveLength(3));
  await serverB.restart();
  expect(await namesOn(b)).toEqual(['ACME-SMI']);
  const stored = await queryDatabase(databaseUrl, 'select path from "mibFolderFile"');
  expect(stored).toEqual([{ path: join(folder, 'own.mib') }]);

  writeFileSync(join(folder, 'fan.mib'), fanMib());
  await b.finish(b.post('/api/library/rescans'));
  await eventually(async () => expect(await namesOn(a)).toContain('FAN-MIB'));
});
