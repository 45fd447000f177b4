import { existsSync, readdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { secretsSchema } from '@/lib/api/agents';
import { makeCertificates } from '@/test/certificates';
import { closing, closingAfterAll } from '@/test/closing';
import { ADMIN } from '@/test/console';
import { COMMUNITY, startScriptedAgent } from '@/test/scripted-agent';
import { marked, searchableConsole } from '@/test/secrecy';
import { makeSshKey } from '@/test/sshd';
import { freeTcpPort } from '@/test/tcp-port';

const device = closingAfterAll(await startScriptedAgent(3));
const profile = { ...device.profile, name: 'switch' };

test('no secret is in a reply, the log or the data directory', async () => {
  const { server, admin, expectNowhere } = await searchableConsole();
  const { manager, directory } = closing(makeCertificates());
  const secrets = {
    readCommunity: COMMUNITY,
    writeCommunity: 'marked-write-community',
    authPassphrase: 'marked-auth-phrase',
    privPassphrase: 'marked-priv-phrase',
    authKey: 'a1'.repeat(20),
    privKey: 'b2'.repeat(20),
    tlsPrivateKey: manager.privateKey,
    sshPassword: 'marked-ssh-password',
    sshPrivateKey: makeSshKey(join(directory, 'ssh'), 'ed25519', 'marked-key-phrase').privateKey,
    sshKeyPassphrase: 'marked-key-phrase',
  };
  expect(Object.keys(secrets)).toEqual(secretsSchema.keyof().options);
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
  const closed = `127.0.0.1:${await freeTcpPort()}`;
  const bundle = manager.certificate + manager.privateKey;
  for (const [changes, status] of [
    [{ authKeyForm: 'master', privKeyForm: 'localised' }, 200],
    [{ address: `tls:${closed}`, tlsCertificate: bundle, tlsTrustedCertificates: bundle }, 200],
    [{ address: `ssh:ops@${closed}` }, 200],
    [{ address: `ssh:ops@${closed}`, sshLogin: 'password' }, 200],
    [{ address: `udp::${COMMUNITY}@${profile.address}` }, 200],
    [{ address: `udp::${COMMUNITY}@${profile.address}:x` }, 400],
    [{ address: `ssh:ops:${secrets.sshPassword}@${closed}` }, 400],
    [{ sshHostKey: secrets.sshPrivateKey }, 400],
  ] as const) {
    expect((await admin.put(`/api/agents/${id}`, { ...v3, ...changes })).status).toBe(status);
    await admin.post('/api/agents/test', { agentId: id });
  }
  await admin.post('/api/agents/certificates', { pem: bundle });
  await admin.get(`/api/agents/${id}/quirks`);
  await admin.get('/api/agents');

  const paths = readdirSync(server.dataDir).map((name) => join(server.dataDir, name));
  // JSON would escape a key's line ends, so one line of it is looked for.
  const marks = Object.values(secrets).map((secret) => secret.split('\n')[2] ?? secret);
  const backupPassphrase = 'marked-backup-phrase';
  const signIn = [ADMIN.password, admin.cookie.split('=')[1]!];
  await expectNowhere([...marks, ...signIn, backupPassphrase], { backupPassphrase });
  for (const path of paths) {
    const stats = statSync(path);
    expect(stats.mode & 0o777, path).toBe(stats.isDirectory() ? 0o700 : 0o600);
  }
});

test('a missing or wrong key stops the start, and destroys nothing', async () => {
  const { server, admin } = await searchableConsole();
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

test('a pasted command leaves its secrets nowhere, even when it is refused', async () => {
  const { admin, expectNowhere } = await searchableConsole();
  const { address } = profile;
  const statuses: number[] = [];
  for (const command of [
    `snmpget -v2c -c marked-community ${address} sysName.0`,
    `snmpwalk marked-in-address@${address}`,
    `snmpwalk -l authPriv -u ops -A marked-auth-phrase -X marked-priv-phrase ${address}`,
    `snmpget -l authNoPriv -u ops -A unquoted marked-half marked-rest ${address} sysName.0`,
    `snmpget -l authNoPriv -u ops -a marked-misplaced ${address} sysName.0`,
    `snmpget -v2c -c 'marked-unclosed ${address}`,
  ]) {
    statuses.push((await admin.post('/api/commands', { command })).status);
  }
  expect(statuses).toEqual([200, 200, 200, 400, 400, 400]);
  await admin.get('/api/audit');
  await expectNowhere(
    marked('community in-address auth-phrase priv-phrase half rest misplaced unclosed'),
  );
});
