import { expect, test } from 'vitest';
import { searchResultSchema } from '@/lib/api/search';
import { closing } from '@/test/closing';
import { consoleForFile } from '@/test/open-console';
import { startReplay } from '@/test/replay';
import { exampleTable, SYS_NAME, text } from '@/test/snmp';

const { admin } = await consoleForFile();

test('search ranks hits, and says what matched', async () => {
  const found = async () =>
    searchResultSchema.parse((await admin.get('/api/mib/search?text=closet')).body);
  await expect.poll(async () => (await found()).isPartial).toBe(false);
  expect((await found()).hits[0]).toMatchObject({ name: 'sysLocation', matched: 'description' });
});

test('after a walk the tree narrows to what the device has, and the rest is grouped', async () => {
  const { port } = closing(
    await startReplay([{ oid: SYS_NAME, value: text('a') }, ...exampleTable(2, 600)]),
  );
  const profile = { name: 'a', address: `127.0.0.1:${port}`, secrets: { readCommunity: 'public' } };
  const agentId = (await admin.post('/api/agents', profile)).body.id;
  const { id } = await admin.waitForRun(
    (await admin.startRun({ agentId, operation: 'walk', oids: ['1.3'] })).id,
  );

  const children = async (name: string) =>
    (await admin.get(`/api/mib/children?oid=${name}&runId=${id}`)).body.nodes;
  const [internet, system] = await Promise.all([children('internet'), children('system')]);
  expect(internet).toMatchObject([
    { name: 'mgmt', count: 1 },
    { name: 'private', count: 1200 },
  ]);
  expect(system).toMatchObject([{ name: 'sysName', count: 1, hasChildren: false }]);
  expect((await admin.get(`/api/runs/${id}/unnamed`)).body.groups).toMatchObject([
    { oid: '1.3.6.1.4.1.32473', enterprise: 32473, count: 1200 },
  ]);
  expect((await admin.get('/api/runs/none/unnamed')).status).toBe(404);
});
