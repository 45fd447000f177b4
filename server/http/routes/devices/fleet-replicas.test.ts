import { expect, onTestFinished, test } from 'vitest';
import { serveBuilt } from '@/test/built-server';
import { follow, ignoreFirst, startJob } from '@/test/fleet';
import { KEY, scratchDirectory } from '@/test/keeping';
import { consoleForTest } from '@/test/open-console';
import { createMigratedDatabase, queryDatabase } from '@/test/postgres';
import { startScriptedAgent } from '@/test/scripted-agent';
import { until } from '@/test/waiting';

test('another replica finishes the job of one that is killed, and asks only what is left', async () => {
  const databaseUrl = await createMigratedDatabase();
  const [doomed, early, late] = await Promise.all([
    serveBuilt(scratchDirectory(), { DATABASE_URL: databaseUrl, MIBDECK_SECRET_KEY: KEY }),
    startScriptedAgent(1),
    startScriptedAgent(1),
  ]);
  onTestFinished(async () => void (await Promise.all([early.close(), late.close()])));
  const hasIgnored = ignoreFirst(late);
  const first = await doomed.signIn();
  for (const [name, { profile }] of Object.entries({ early, late })) {
    await first.post('/api/agents', { ...profile, name, timeoutMs: 30_000, tags: ['site'] });
  }
  const { id } = await startJob(first, 'site', 'sysName');
  await follow(first, id, 1);
  await until(hasIgnored);
  const [replica] = await queryDatabase(databaseUrl, 'select id from replica');
  // To ask it again would now hold the job up.
  early.fault.after = 0;

  const { admin } = await consoleForTest({ databaseUrl, secretKey: KEY, heartbeatMs: 100 });
  await doomed.kill();
  // As the others do once it has been silent for long enough.
  await queryDatabase(databaseUrl, `delete from replica where id = '${replica.id}'`);
  const { byName, job } = await follow(admin, id);
  expect(job).toMatchObject({ state: 'complete', counts: { agents: 2, answered: 2, failed: 0 } });
  expect(byName.late?.rows[0]?.cells[0]?.value).toBe('switch-1');
});
