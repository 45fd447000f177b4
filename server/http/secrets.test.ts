import { existsSync, readdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ADMIN, startConsole } from '@/test/console';
import { COMMUNITY, startScriptedAgent } from '@/test/scripted-agent';

async function start(settings = {}) {
  const [server, device] = await Promise.all([startConsole(settings), startScriptedAgent(3)]);
  onTestFinished(async () => void (await Promise.all([server.close(), device.close()])));
  return {
    server,
    profile: { ...device.profile, name: 'marked-name' },
    admin: await server.signIn(),
  };
}

test('no secret is in a reply, the log or the data directory', async () => {
  const { server, profile, admin } = await start();
  const secrets = {
    readCommunity: COMMUNITY,
    writeCommunity: 'marked-write-community',
    authPassphrase: 'marked-auth-phrase',
    privPassphrase: 'marked-priv-phrase',
  };
  const agent = { ...profile, secrets };
  const v3 = { ...agent, version: '3', securityName: 'user', timeoutMs: 10, retries: 0 };
  const { id } = (await admin.post('/api/agents', agent)).body;
  await admin.post('/api/agents', agent);
  await admin.post('/api/agents', { ...agent, version: 4 });
  await admin.post('/api/agents', JSON.stringify(agent).slice(0, -1));
  await admin.post(`/api/agents/${id}/duplicate`);
  await admin.post('/api/agents/test', { agent: v3 });
  await admin.post('/api/session', { username: ADMIN.password, password: 'admin' });
  const tab = await admin.connect();
  const run = await admin.run({ agentId: id, operation: 'walk', oids: ['mib-2'] });
  tab.send({ type: 'view', id: 'grid', runId: run.id });
  await tab.view(({ total }) => total === 5);
  await admin.put(`/api/agents/${id}`, v3);
  await admin.run({ agentId: id, operation: 'walk', oids: ['mib-2'] });
  await admin.get('/api/agents');

  const paths = readdirSync(server.dataDir).map((name) => join(server.dataDir, name));
  const files = paths.map((path) => readFileSync(path, 'latin1'));
  for (const text of [admin.transcript, server.logLines, files].map((parts) => parts.join())) {
    expect(text).toContain('marked-name');
    for (const secret of [...Object.values(secrets), ADMIN.password, admin.cookie.split('=')[1]]) {
      expect(text).not.toContain(secret);
    }
  }
  expect(paths.map((path) => statSync(path).mode & 0o777)).toEqual(paths.map(() => 0o600));
});

test('a missing or wrong key stops the start, and destroys nothing', async () => {
  const { server, profile, admin } = await start();
  const { id } = (await admin.post('/api/agents', profile)).body;
  const key = join(server.dataDir, 'secret.key');
  const refused = { code: 'wrong-secret-key' };

  await expect(server.restart({ secretKey: 'k'.repeat(32) })).rejects.toMatchObject(refused);
  renameSync(key, `${key}.moved`);
  await expect(server.restart()).rejects.toMatchObject(refused);
  await server.restart({ secretKey: readFileSync(`${key}.moved`, 'utf8').trim() });
  expect(existsSync(key)).toBe(false);
  expect((await admin.post('/api/agents/test', { agentId: id })).body.ok).toBe(true);
});
