import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { type SweepProgress, sweepProgressSchema } from '@/lib/api/sweeps';
import { auditSentence } from '@/lib/audit-sentence';
import type { Client } from '@/test/client';
import { closingAfterAll } from '@/test/closing';
import { startConsole, type TestConsole } from '@/test/console';
import { startDatabaseLink } from '@/test/database-link';
import { createMigratedDatabase } from '@/test/postgres';
import { SNMPD } from '@/test/snmpd';
import { startSweptNetwork } from '@/test/swept-network';
import { eventually, until } from '@/test/waiting';

const network = closingAfterAll(await startSweptNetwork());

describe.each(['sqlite', 'postgres'])('on %s', (kind) => {
  let server: TestConsole;
  let admin: Client;
  let link: Awaited<ReturnType<typeof startDatabaseLink>> | undefined;
  let community: string, user: string, stranger: string;

  beforeAll(async () => {
    if (kind === 'postgres') link = await startDatabaseLink(await createMigratedDatabase());
    server = await startConsole({ databaseUrl: link?.url, demo: false });
    admin = await server.signIn();
    const addSet = async (set: object) => (await admin.post('/api/credential-sets', set)).body.id;
    const { authProtocol, authPassphrase, privPassphrase, readCommunity } = SNMPD;
    const usm = { version: '3', authProtocol, secrets: { authPassphrase, privPassphrase } };
    community = await addSet({ name: 'Old', version: '1', secrets: { readCommunity } });
    user = await addSet({ name: 'Ops', ...usm, securityName: SNMPD.user });
    stranger = await addSet({ name: 'Stranger', ...usm, securityName: 'stranger' });
  });
  afterAll(() => server.close().finally(() => link?.close()));

  const start = (range: string, credentialSetIds: string[], more = {}) =>
    admin.post('/api/sweeps', {
      range,
      credentialSetIds,
      port: network.port,
      timeoutMs: 60_000,
      rate: 1000,
      ...more,
    });
  const read = async (id: string, query = '') =>
    sweepProgressSchema.parse((await admin.get(`/api/sweeps/${id}${query}`)).body);
  const reach = (id: string, isReady = ({ sweep }: SweepProgress) => sweep.state !== 'running') =>
    until(() => read(id).then((progress) => isReady(progress) && progress));
  const sweep = async (...given: Parameters<typeof start>) =>
    reach((await start(...given)).body.id);

  test('a sweep finds snmpd with the first set that works, and saves working profiles', async () => {
    const found = await sweep('127.77.0.0/29', [stranger, user, community]);
    const { id } = found.sweep;
    expect(found.sweep).toMatchObject({ state: 'complete', total: 6, swept: 6, found: 2 });
    const identity = {
      name: SNMPD.sysName,
      description: expect.stringMatching(/^Linux /),
      credentialSet: { id: user, name: 'Ops' },
    };
    expect(found.answers.toSorted((a, b) => a.position - b.position)).toEqual([
      { position: 1, address: network.at(2), ...identity },
      { position: 2, address: network.at(3), ...identity },
    ]);
    expect((await read(id, '?skip=1')).answers).toEqual(found.answers.slice(1));

    const choice = { addresses: [2, 3, 4].map(network.at), tags: ['Lab'], sharing: 'private' };
    const { saved, skipped } = (await admin.post(`/api/sweeps/${id}/agents`, choice)).body;
    const names = [SNMPD.sysName, `${SNMPD.sysName} (${network.at(3)})`];
    expect(skipped).toEqual([{ address: network.at(4), reason: 'It did not answer this sweep.' }]);
    expect((await admin.get('/api/agents?tag=lab')).body.agents).toMatchObject(
      names.map((name) => ({ name, sharing: 'private', credentialSetId: user, version: '3' })),
    );
    const run = await admin.run({ agentId: saved[1].id, operation: 'get', oids: ['sysName.0'] });
    expect(run.rows).toMatchObject([{ value: SNMPD.sysName }]);

    expect((await read(id)).answers.map(({ agent }) => agent?.name).sort()).toEqual(names);
    expect((await admin.post(`/api/sweeps/${id}/agents`, choice)).body.saved).toEqual([]);
    const { entries } = (await admin.get('/api/audit')).body;
    expect(entries.slice(0, 2).map(auditSentence)).toEqual([
      `admin saved ${names.join(', ')} from a sweep of 127.77.0.0/29.`,
      'admin started a sweep of 127.77.0.0/29.',
    ]);
    expect(admin.transcript.join() + server.logLines.join()).not.toContain(SNMPD.authPassphrase);
  });

  test('answers come while others are awaited, and outlast a restart and a stop', async () => {
    const before = network.heard.length;
    const { id } = (await start('127.77.0.2-9', [community])).body;
    await reach(id, ({ sweep }) => sweep.found === 2 && sweep.swept === 7);
    expect((await start('127.77.0.2', [community])).body.error.code).toBe('sweep-running');
    await until(() => network.heard.length === before + 1);

    await server.restart();
    await until(() => network.heard.length === before + 2);
    const stopped = await admin.post(`/api/sweeps/${id}/stop`);
    expect(stopped.body).toMatchObject({ state: 'stopped', swept: 7, found: 2 });
    expect((await sweep('127.77.0.2', [community])).sweep.found).toBe(1);
  });

  if (kind === 'postgres') {
    test('a sweep goes on when the database is back', async () => {
      const { id } = (await start('127.77.0.2-4', [community], { rate: 20 })).body;
      link!.cut();
      expect((await admin.get(`/api/sweeps/${id}`)).status).toBe(503);
      link!.mend();
      await eventually(async () => {
        expect((await read(id)).sweep).toMatchObject({ state: 'complete', swept: 3, found: 2 });
      });
    });
    // The rest does not turn on the database.
    return;
  }

  test('an agent that refuses every set is listed with what it said', async () => {
    expect((await sweep('127.77.0.2', [stranger])).answers).toMatchObject([
      {
        credentialSet: null,
        refusal: expect.stringMatching(/^Stranger: .*not know this SNMPv3 user/),
      },
    ]);
  });

  test('retries keep to the rate, and silence is no answer', async () => {
    const [before, startedAt] = [network.heard.length, performance.now()];
    const found = await sweep('127.77.0.9', [community], { timeoutMs: 10, retries: 2, rate: 10 });
    expect(found).toMatchObject({ sweep: { state: 'complete', swept: 1 }, answers: [] });
    await until(() => network.heard.length === before + 3);
    expect(network.heard.at(-1)! - startedAt).toBeGreaterThanOrEqual(200);
  });

  test('a range is refused if it is too large, or partly outside the allowed networks', async () => {
    const large = await start('127.76.0.0/15', [community]);
    expect(large.body.error.fields.range).toContain('a /16');
    expect((await start('127.77.0.2', ['none'])).body.error.fields.credentialSetIds).toBeDefined();

    await admin.put('/api/networks', { networks: ['127.77.0.0/30'] });
    const { status, body } = await start('127.77.0.0/29', [community]);
    expect([status, body.error.message]).toEqual([403, expect.stringContaining('127.77.0.4')]);
  });

  test('a sweep ends when its range is no longer allowed', async () => {
    await admin.put('/api/networks', { networks: [] });
    const { id } = (await start('127.77.1.0/24', [community], { rate: 5 })).body;
    await admin.put('/api/networks', { networks: ['127.77.0.0/30'] });
    expect((await reach(id)).sweep.problem?.code).toBe('network-not-allowed');
  });

  test('a sweep ends when its starter is no longer an admin', async () => {
    await admin.put('/api/networks', { networks: [] });
    const other = await server.addUser({ username: 'other', role: 'admin' });
    const input = { range: '127.77.0.9', credentialSetIds: [community], port: network.port };
    const { id } = (await other.post('/api/sweeps', { ...input, timeoutMs: 60_000 })).body;
    await admin.patch(`/api/people/${other.user.id}`, { role: 'operator' });
    expect((await reach(id)).sweep.problem?.code).toBe('sweep-starter-gone');
  });
});
