import { expect, test } from 'vitest';
import { closing } from '@/test/closing';
import { startConsole } from '@/test/console';
import { eventually } from '@/test/waiting';

test('without the demo there is no such agent, and its old runs can still be read', async () => {
  const server = closing(await startConsole());
  const admin = await server.signIn();
  const get = { agentId: 'demo', operation: 'get' as const, oids: ['demoVlanName.20'] };
  const run = await admin.run(get);
  expect(run.rows).toMatchObject([{ name: 'demoVlanName', index: '20' }]);

  await server.restart({ demo: false });
  expect((await admin.get('/api/agents')).body).toEqual({ agents: [], total: 0 });
  expect((await admin.get('/api/agents/demo')).status).toBe(404);
  expect((await admin.post('/api/runs', get)).status).toBe(404);
  expect((await admin.get(`/api/runs/${run.id}`)).status).toBe(200);
});

test("a port that is shut tells even a viewer, on a console that listens for no one's traps", async () => {
  const server = closing(await startConsole());
  const viewer = await server.addUser({ username: 'viewer', role: 'viewer' });
  const shut = { agentId: 'demo', changes: [{ oid: 'ifAdminStatus.3', input: 'down' }] };
  expect((await (await server.signIn()).post('/api/changes', shut)).body.outcome).toBe('applied');
  await eventually(async () => {
    const { traps } = (await viewer.get('/api/traps')).body;
    expect(traps).toMatchObject([{ name: 'linkDown', agent: { id: 'demo', name: 'Demo' } }]);
  });
});
