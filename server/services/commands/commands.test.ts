import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { LIMITS } from '@/lib/limits';
import { curlCommand, netSnmpCommand, runCall, setCall } from '@/lib/shell/copy-as';
import type { Client } from '@/test/client';
import { startConsole, type TestConsole } from '@/test/console';
import { SNMPD, startSnmpd } from '@/test/snmpd';

let server: TestConsole;
let snmpd: Awaited<ReturnType<typeof startSnmpd>>;
let admin: Client;
let host: string;

beforeAll(async () => {
  [server, snmpd] = await Promise.all([startConsole(), startSnmpd()]);
  admin = await server.signIn();
  host = `127.0.0.1:${snmpd.port}`;
});
afterAll(() => Promise.all([server.close(), snmpd.close()]));

const paste = (command: string, client = admin) => client.post('/api/commands', { command });
const v3 = () =>
  `-l authPriv -u ops -a SHA-256 -A ${SNMPD.authPassphrase} -x AES -X ${SNMPD.privPassphrase} ${host}`;

test('a walk runs on an unlisted profile, which is reused and can be saved', async () => {
  const { body: plan } = await paste(`snmpwalk -OnQ ${v3()} system | head`);
  expect(plan).toMatchObject({ action: 'walk', oids: ['system'], output: 'nQ' });
  expect(plan.notices).toEqual([expect.stringContaining('pipe')]);
  const counted = await paste(`snmpwalk -Cp ${v3()} system`);
  expect(counted.body.notices).toEqual([expect.stringContaining('-C options')]);
  expect((await paste(`snmpget ${v3()} sysName.0`)).body.agentId).toBe(plan.agentId);
  expect((await admin.get('/api/agents')).text).not.toContain(plan.agentId);

  const run = await admin.run({ agentId: plan.agentId, operation: 'walk', oids: plan.oids });
  const line = `.1.3.6.1.2.1.1.5.0 = ${SNMPD.sysName}`;
  const query = 'filter=sysName&output=nQ';
  expect((await admin.get(`/api/runs/${run.id}/text?${query}`)).body.lines).toEqual([line]);
  const file = await admin.get(`/api/runs/${run.id}/export?format=snmpwalk&${query}`);
  expect(file.text).toBe(`${line}\n`);

  const path = `/api/agents/${plan.agentId}`;
  const { body: agent } = await admin.get(path);
  expect(agent.unsaved).toBe(true);
  expect((await admin.put(path, { ...agent, name: 'Kept' })).body.unsaved).toBeUndefined();
  expect((await admin.get('/api/agents')).text).toContain(plan.agentId);
  expect((await paste(`snmpget ${v3()} sysName.0`)).body.agentId).toBe(plan.agentId);
});

test('a copied command keeps a dash in a name from being an option', async () => {
  const { agentId } = (await paste(`snmpget ${v3()} sysName.0`)).body;
  const agent = { ...(await admin.get(`/api/agents/${agentId}`)).body, securityName: '-ops' };
  const call = { tool: 'snmptable', flags: ['-m', 'ALL', '-Ci'], operands: ['ifTable'] };
  expect(netSnmpCommand({ ...agent, address: '-host' }, call)).toMatch(/ -- -host ifTable$/);
  const { body } = await paste(netSnmpCommand(agent, call).replace(/"\$\w+"/g, 'a-pass-phrase'));
  expect(body).toMatchObject({ action: 'table', oids: ['ifTable'] });
  expect((await admin.get(`/api/agents/${body.agentId}`)).body.securityName).toBe('-ops');
});

test.each([
  ['snmpget -M /tmp -v2c -c x 127.0.0.1 sysName.0', '-M'],
  ['snmpget --includeFile=x -v2c -c x 127.0.0.1 sysName.0', '--includeFile'],
  ['snmpget -v2c 127.0.0.1 sysName.0', '-c: '],
  ['snmpget -v2c -c x 127.0.0.1 sysName.0 nonesuch', 'Object 2'],
  ['snmpwalk -v2c -c x', 'No hostname'],
])('refuses %s', async (command, cause) => {
  expect((await paste(command)).body.error.message).toContain(cause);
});

test('roles hold, and unsaved profiles are bounded', async () => {
  const viewer = await server.addUser({ username: 'viewer', role: 'viewer' });
  const operator = await server.addUser({ username: 'operator', role: 'operator' });
  const secrets = { readCommunity: 'public' };
  await admin.post('/api/agents', { name: 'Shared', address: `udp:${host}`, secrets });
  const { body } = await paste(`snmpwalk -v2c -c public ${host}`, viewer);
  expect(body.agentId).toBeUndefined();
  expect(body.offers).toContainEqual(expect.objectContaining({ name: 'Shared' }));
  expect(JSON.stringify(body)).not.toContain('Kept');
  expect((await paste(`snmpset ${v3()} sysContact.0 s x`, viewer)).status).toBe(403);
  expect((await paste('snmptranslate -On sysName', viewer)).body.action).toBe('translate');
  const socket = await paste(`snmpwalk -v2c -c x unix:${server.dataDir}/agent`, operator);
  expect(socket.body.error.code).toBe('admin-only-transport');

  const ids: string[] = [];
  for (let n = 0; n <= LIMITS.unsavedAgents; n++) {
    ids.push((await paste(`snmpwalk -v2c -c c${n} ${host}`, operator)).body.agentId);
  }
  const replies = await Promise.all(ids.map((id) => operator.get(`/api/agents/${id}`)));
  expect(replies.filter(({ status }) => status === 200)).toHaveLength(LIMITS.unsavedAgents);
});

test('what is copied runs in sh, and can be pasted back', async () => {
  const value = `-it's "$HOME" \`x\`; \\`;
  const { agentId } = (await paste(`snmpget ${v3()} sysName.0`)).body;
  const { body: agent } = await admin.get(`/api/agents/${agentId}`);
  const { body: made } = await admin.post('/api/tokens', { name: 'copy', scope: 'write', days: 1 });
  const env = {
    ...process.env,
    MIBS: '',
    SNMPCONFPATH: server.dataDir,
    no_proxy: '*',
    TOKEN: made.token,
    AUTH_PASSPHRASE: SNMPD.authPassphrase,
    PRIV_PASSPHRASE: SNMPD.privPassphrase,
  };
  const sh = async (text: string) =>
    (await promisify(execFile)('sh', ['-c', text], { env })).stdout;

  const set = {
    agentId,
    checks: true,
    changes: [{ oid: 'sysContact.0', input: value, form: 'text' as const }],
  };
  const review = JSON.parse(
    await sh(curlCommand(server.url, { path: '/changes/review', body: set })),
  );
  const command = netSnmpCommand(agent, setCall(review.changes)!);
  await sh(command);
  const walk = { agentId, operation: 'walk' as const, oids: ['1.3.6.1.2.1.1'] };
  expect(await sh(netSnmpCommand(agent, runCall(walk, agent)))).toContain(SNMPD.sysName);
  expect((await admin.run({ ...walk, oids: ['sysContact'] })).rows).toMatchObject([{ value }]);

  const filled = command.replace(
    /"\$(\w+_PASSPHRASE)"/g,
    (_, name: keyof typeof env) => `${env[name]}`,
  );
  expect((await paste(filled)).body).toMatchObject({ agentId, changes: [{ input: value }] });
});

test('profiles come from snmp.conf and host files', async () => {
  const form = new FormData();
  for (const [name, text] of Object.entries({
    'snmp.conf': `\ufeffdefVersion 2c\r\ndefCommunity public\r\nincludeFile other.conf\r\nalias edge udp:${host}\r\n`,
    'core.conf': `transport ${host}\ndefVersion 3\ndefSecurityName ops\ndefSecurityLevel authPriv\ndefAuthType SHA-256\ndefPrivType AES\ndefAuthPassphrase ${SNMPD.authPassphrase}\ndefPrivPassphrase ${SNMPD.privPassphrase}\n`,
  })) {
    form.append('file', new Blob([text]), name);
  }
  const { body } = await admin.post('/api/agent-imports', form);
  expect(body.rows).toMatchObject(['edge', 'core'].map((name) => ({ name, outcome: 'created' })));
  expect(body.rows[1]).not.toHaveProperty('line');
  expect(body.notices).toEqual([expect.stringContaining('line 3: includeFile')]);
  for (const search of ['edge', 'core']) {
    const [agent] = (await admin.get(`/api/agents?search=${search}`)).body.agents;
    expect(agent.timeoutMs).toBe(1000);
    const run = await admin.run({ agentId: agent.id, operation: 'get', oids: ['sysName.0'] });
    expect(run.rows).toMatchObject([{ value: SNMPD.sysName }]);
  }
});

test("profiles come from OpenBSD's snmpd.conf", async () => {
  const form = new FormData();
  const text = `listen on 127.0.0.1 port ${snmpd.port} snmpv2c snmpv3
    system name puffy
    system location "Rack 4"
    read-only community ${SNMPD.readCommunity}
    user ops auth hmac-sha256 authkey ${SNMPD.authPassphrase} enckey ${SNMPD.privPassphrase}`;
  form.append('file', new Blob([text]), 'snmpd.conf');
  await admin.post('/api/agent-imports', form);
  const { agents } = (await admin.get('/api/agents?search=puffy')).body;
  expect(agents).toMatchObject([
    { name: 'puffy', writePolicy: 'read-only', notes: 'Rack 4' },
    { name: 'puffy (ops)', writePolicy: 'writable' },
  ]);
  for (const { id } of agents) {
    const run = await admin.run({ agentId: id, operation: 'get', oids: ['sysName.0'] });
    expect(run.rows).toMatchObject([{ value: SNMPD.sysName }]);
  }
});
