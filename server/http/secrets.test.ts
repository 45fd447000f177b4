import { existsSync, readdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { secretsSchema } from '@/lib/api/agents';
import { MASKED } from '@/lib/api/audit';
import { EXPORT_FORMATS } from '@/lib/api/export';
import { listenUdp } from '@/server/agent/listen';
import { fixedObjects } from '@/server/agent/objects';
import { createResponder } from '@/server/agent/responder';
import { readDoorwaySettings } from '@/server/cli/serve-doorway';
import { backUp } from '@/server/services/backup/backup';
import { makeCertificates } from '@/test/certificates';
import { ADMIN, type Client, startConsole, type TestConsole } from '@/test/console';
import { startProvider } from '@/test/oidc';
import { COMMUNITY, startScriptedAgent } from '@/test/scripted-agent';
import { uploadWalk } from '@/test/snapshots';
import { makeSshKey } from '@/test/sshd';
import { freeTcpPort } from '@/test/tcp-port';
import { startWebhook } from '@/test/webhook';
import { inform, ON_LOOPBACK, snmptrap, untilReceiver } from '@/test/traps';

async function start(settings = {}) {
  const [server, device] = await Promise.all([
    startConsole({ databaseUrl: undefined, ...settings }),
    startScriptedAgent(3),
  ]);
  onTestFinished(async () => void (await Promise.all([server.close(), device.close()])));
  return {
    server,
    profile: { ...device.profile, name: 'marked-name' },
    admin: await server.signIn(),
  };
}

const COMMUNITY_ENTRY = [1, 3, 6, 1, 6, 3, 18, 1, 1, 1];
const COMMUNITY_MIB = `COMMUNITIES-MIB DEFINITIONS ::= BEGIN
IMPORTS OBJECT-TYPE, snmpModules FROM SNMPv2-SMI;
communityTable OBJECT-TYPE SYNTAX SEQUENCE OF Community MAX-ACCESS not-accessible STATUS current
  DESCRIPTION "For tests." ::= { snmpModules 18 1 1 }
communityEntry OBJECT-TYPE SYNTAX Community MAX-ACCESS not-accessible STATUS current
  DESCRIPTION "For tests." INDEX { communityIndex } ::= { communityTable 1 }
Community ::= SEQUENCE { communityIndex INTEGER, communityName OCTET STRING }
communityIndex OBJECT-TYPE SYNTAX INTEGER (1..9) MAX-ACCESS not-accessible STATUS current
  DESCRIPTION "For tests." ::= { communityEntry 1 }
communityName OBJECT-TYPE SYNTAX OCTET STRING MAX-ACCESS read-write STATUS current
  DESCRIPTION "For tests." ::= { communityEntry 2 }
END`;

/** Plain, as hex with or without gaps, and as base64 at each of its three alignments. */
function spellings(secret: string): string[] {
  const bytes = Buffer.from(secret);
  const pairs = bytes.toString('hex').match(/../g)!;
  const hex = ['', ' ', ':'].map((gap) => pairs.join(gap));
  const base64 = (['base64', 'base64url'] as const).flatMap((encoding) =>
    [0, 1, 2].map((skipped) => bytes.subarray(skipped).toString(encoding).slice(0, -4)),
  );
  return [secret, ...hex, ...hex.map((text) => text.toUpperCase()), ...base64];
}

async function expectNowhere(secrets: string[], server: TestConsole, clients: Client[]) {
  const { dataDir, logLines } = server;
  const files = readdirSync(dataDir, { recursive: true, encoding: 'utf8' })
    .map((name) => join(dataDir, name))
    .filter((path) => statSync(path).isFile())
    .map((path) => readFileSync(path, 'latin1'));
  const [backup, passphrase] = [join(dataDir, 'test.backup'), 'marked-backup-phrase'];
  await backUp({ dataDir }, backup, { runs: true, passphrase });
  const places = {
    replies: clients.flatMap(({ transcript }) => transcript).join(),
    log: logLines.join(),
    files: files.join(),
    backup: gunzipSync(readFileSync(backup)).toString(),
  };
  const key = readFileSync(join(dataDir, 'secret.key'), 'utf8').trim();
  for (const [place, text] of Object.entries(places)) {
    expect(text.includes(place === 'log' ? '/api/agents' : 'marked-name'), place).toBe(true);
    const sought = [...secrets, passphrase, ...(place === 'files' ? [] : [key])];
    const found = sought.flatMap(spellings).filter((spelling) => text.includes(spelling));
    expect(found, place).toEqual([]);
  }
}

/** Its community table holds these, and then one that no profile has. */
async function startTellingDevice(communities: string[]) {
  const objects = fixedObjects(
    [...communities, 'another-community'].map((community, at) => ({
      oid: [...COMMUNITY_ENTRY, 2, at + 1],
      value: { type: 'OctetString', value: Buffer.from(community) },
    })),
  );
  const responders = communities.map((community) => createResponder(objects, { community }));
  const listener = await listenUdp((bytes) => responders.map((each) => each(bytes)).find(Boolean));
  onTestFinished(() => listener.close());
  return `127.0.0.1:${listener.port}`;
}

test.each(['profile', 'set'])('a device cannot repeat the secrets of a %s', async (holder) => {
  const { server, admin } = await start();
  const secrets = { readCommunity: COMMUNITY, writeCommunity: 'marked-write-community' };
  const address = await startTellingDevice(Object.values(secrets));
  const [viewer, set] = await Promise.all([
    server.addUser({ username: 'viewer', role: 'viewer' }),
    admin.post('/api/credential-sets', { name: 'set', secrets }),
    admin.importMibs({ 'communities.mib': COMMUNITY_MIB }),
  ]);
  const login = holder === 'set' ? { credentialSetId: set.body.id } : { secrets };
  const { body } = await admin.post('/api/agents', { name: 'marked-name', address, ...login });
  const agentId = body.id;
  const oids = ['communityName.2'];

  const run = await viewer.run({ agentId, operation: 'walk', oids: ['1.3.6'], capture: true });
  const masked = { value: MASKED, quirks: ['own-secret'] };
  expect(run.rows).toMatchObject([masked, masked, { value: 'another-community' }]);
  expect((await viewer.run({ agentId, operation: 'get', oids })).rows).toMatchObject([masked]);
  const table = await viewer.post('/api/tables/reads', { agentId, oid: 'communityTable' });
  expect(table.text).toMatch(/own-secret[^]*another-community/);
  const [current] = (await viewer.post('/api/values', { agentId, oids })).body.values;
  expect(current.current.value).toContain('a secret of this agent');
  expect(current.editable).toBeUndefined();

  const changeSet = { agentId, changes: [{ oid: oids[0], input: 'new' }] };
  expect((await admin.post('/api/changes/review', changeSet)).status).toBe(200);
  const result = (await admin.post('/api/changes', changeSet)).body;
  expect(result).toMatchObject({ outcome: 'refused', revert: [] });
  await viewer.post('/api/agents/test', { agentId });
  for (const path of [
    ...EXPORT_FORMATS.map((format) => `runs/${run.id}/export?format=${format}`),
    ...['', '/1', '/2'].map((packet) => `runs/${run.id}/packets${packet}`),
    ...[`agents/${agentId}/quirks`, 'audit', 'audit/export?format=csv'],
  ]) {
    expect((await admin.get(`/api/${path}`)).status, path).toBe(200);
  }
  await expectNowhere(Object.values(secrets), server, [admin, viewer]);
});

test("the receiver keeps no community, be it accepted, rejected or among a trap's values", async () => {
  const { server, profile, admin } = await start({ trapListen: ON_LOOPBACK });
  const [extra, unknown, proxied] = ['marked-extra', 'marked-unknown', 'marked-proxied'];
  await admin.post('/api/agents', profile);
  await admin.post('/api/trap-credentials', { name: 'extra', secrets: { readCommunity: extra } });
  const { id } = await inform(
    admin,
    extra,
    `1.3.6.1.6.3.1.1.5.1 1.3.6.1.6.3.18.1.4.0 s ${proxied}`,
  );
  const { listeners } = await untilReceiver(admin, ({ stored }) => stored === 1);
  await snmptrap(`-v2c -c ${unknown} 127.0.0.1:${listeners[0]!.port} 1 1.3.6.1.6.3.1.1.5.1`);
  await untilReceiver(admin, ({ rejections }) => rejections.length > 0);
  for (const path of [`traps/${id}`, 'traps/export', 'trap-credentials', 'audit']) {
    expect((await admin.get(`/api/${path}`)).status, path).toBe(200);
  }
  await expectNowhere([COMMUNITY, extra, unknown, proxied], server, [admin]);
});

test('no password, link, token, set or pass phrase is repeated', async () => {
  const provider = await startProvider('https://mibdeck.test');
  onTestFinished(() => provider.close());
  const { server, profile, admin } = await start(readDoorwaySettings(provider.env));
  const person = server.client();
  const marks = [COMMUNITY, provider.env.MIBDECK_OIDC_CLIENT_SECRET];
  const mark = (kind: string) => marks[marks.push(`marked-${kind}-secret`) - 1]!;
  const send = async (status: number, request: ReturnType<Client['request']>) => {
    const reply = await request;
    expect(reply.status, reply.text).toBe(status);
    return reply;
  };
  const shownOnce = async (path: string, body?: object): Promise<string> => {
    const { token } = (await send(201, admin.post(path, body))).body;
    admin.transcript.pop();
    marks.push(token);
    return token;
  };

  const invite = await shownOnce('/api/invites', { role: 'operator' });
  await shownOnce('/api/invites', { role: 'viewer' });
  const [username, password] = ['person', mark('password')];
  const { id } = (await send(200, person.post('/api/join', { username, password, token: invite })))
    .body;
  await person.post('/api/join/check', { token: invite });
  await send(401, server.client().post('/api/session', { username, password: mark('mistyped') }));
  await send(
    204,
    person.put('/api/session/password', { current: password, password: mark('next') }),
  );
  const reset = await shownOnce(`/api/people/${id}/reset`);
  await send(200, person.post('/api/join/reset', { token: reset, password: mark('reset') }));
  person.token = await shownOnce('/api/tokens', { name: 'script', scope: 'read', days: 1 });
  await send(403, person.post('/api/agents', profile));
  await send(200, person.get('/api/tokens'));
  person.token += 'x';
  await send(401, person.get('/api/tokens'));

  const leaving = await fetch(`${server.url}/api/sso/start`, { redirect: 'manual' });
  const { pathname, search } = await provider.visit(leaving.headers.get('Location')!, 'nobody');
  const Cookie = leaving.headers.getSetCookie()[0]!.split(';')[0]!;
  const back = await fetch(server.url + pathname + search, {
    redirect: 'manual',
    headers: { Cookie },
  });
  person.transcript.push(JSON.stringify([...leaving.headers, ...back.headers]));

  const secrets = { authPassphrase: mark('auth'), privPassphrase: mark('priv') };
  const set = {
    name: 'set',
    version: '3',
    securityName: 'user',
    securityLevel: 'authPriv',
    secrets,
  };
  const setId = (await send(201, admin.post('/api/credential-sets', set))).body.id;
  await admin.post('/api/credential-sets', set);
  await send(400, admin.post('/api/credential-sets', { ...set, version: 4 }));
  const rotated = { ...set, secrets: { authPassphrase: mark('rotated') } };
  await send(200, admin.put(`/api/credential-sets/${setId}`, rotated));
  await send(201, admin.post('/api/agents', profile));
  const served = { name: 'served', address: profile.address, timeoutMs: 10, retries: 0 };
  const agent = await send(201, admin.post('/api/agents', { ...served, credentialSetId: setId }));
  await send(200, admin.post('/api/agents/test', { agentId: agent.body.id }));

  const importFile = (text: string, query: string, passphrase = '') => {
    const form = new FormData();
    form.append('file', new Blob([text]), 'agents');
    if (passphrase) form.append('passphrase', passphrase);
    return admin.post(`/api/agent-imports?existing=update&${query}`, form);
  };
  const passphrase = mark('export');
  const sealed = await send(200, admin.post('/api/agent-exports/sealed', { passphrase }));
  await send(200, importFile(sealed.text, 'preview=true', passphrase));
  expect((await importFile(sealed.text, '', mark('wrong-phrase'))).body.error).toBeDefined();
  const csv = `name,address,community,version
good,${profile.address},${mark('imported')},2c
bad,${profile.address},${mark('rejected')},9
inline,udp::${mark('inline')}@${profile.address}:x,,2c`;
  for (const query of ['preview=true', '']) {
    const { counts } = (await send(200, importFile(csv, query))).body;
    expect(counts).toMatchObject({ created: 1, rejected: 2 });
  }
  for (const path of [
    ...['credential-sets', 'invites', 'people', `people/${admin.user.id}/tokens`, 'sso', 'audit'],
    ...['csv', 'json'].flatMap((to) => [`agent-exports?format=${to}`, `audit/export?format=${to}`]),
  ]) {
    await send(200, admin.get(`/api/${path}`));
  }
  await expectNowhere(marks, server, [admin, person]);
});

test('no secret is in a reply, the log or the data directory', async () => {
  const { server, profile, admin } = await start();
  const { manager, directory, close } = makeCertificates();
  onTestFinished(close);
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
  await expectNowhere([...marks, ADMIN.password, admin.cookie.split('=')[1]!], server, [admin]);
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

test('a pasted command leaves its secrets nowhere, even when it is refused', async () => {
  const { server, admin, profile } = await start();
  await admin.post('/api/agents', profile);
  const { address } = profile;
  const statuses: number[] = [];
  for (const command of [
    `snmpget -v2c -c marked-community ${address} sysName.0`,
    `snmpwalk marked-in-address@${address}`,
    `snmpwalk -l authPriv -u ops -A marked-auth-phrase -X marked-priv-phrase ${address}`,
    `snmpget -l authNoPriv -u ops -A unquoted marked-half marked-rest ${address} sysName.0`,
    `snmpget -l authNoPriv -u ops -a marked-misplaced ${address} sysName.0`,
    `snmpget -v2c -c 'marked-unclosed ${address}`,
  ])
    statuses.push((await admin.post('/api/commands', { command })).status);
  expect(statuses).toEqual([200, 200, 200, 400, 400, 400]);
  await admin.get('/api/audit');
  const marks = 'community in-address auth-phrase priv-phrase half rest misplaced unclosed';
  await expectNowhere(
    marks.split(' ').map((mark) => `marked-${mark}`),
    server,
    [admin],
  );
});

test('the secrets of forwarding rules and test notifications are shown nowhere', async () => {
  const { server, admin, profile } = await start();
  const webhook = await startWebhook(() => 401);
  onTestFinished(() => webhook.close());
  await admin.post('/api/agents', profile);
  const url = `${webhook.origin.replace('//', '//user:marked-password@')}/marked-path?marked-query`;
  const to = { address: profile.address, secrets: { readCommunity: 'marked-onward' } };
  const inputs = [
    { action: 'webhook', secrets: { url, headers: 'X-Token: marked-header' } },
    { action: 'webhook', secrets: { url, headers: 'marked-bare-token' } },
    { action: 'receiver', ...to },
  ];
  const statuses: number[] = [];
  for (const input of inputs) {
    const { body } = await admin.post('/api/forwarding-rules', { name: 'rule', ...input });
    statuses.push((await admin.post(`/api/forwarding-rules/${body.id}/test`)).status);
  }
  statuses.push(
    (await admin.post('/api/test-notifications', { notification: 'linkUp', to })).status,
  );
  expect(statuses).toEqual([400, 404, 200, 200]);
  await Promise.all([admin.get('/api/forwarding-rules'), admin.get('/api/audit')]);
  const marks = 'password path query header bare-token onward';
  await expectNowhere(
    marks.split(' ').map((mark) => `marked-${mark}`),
    server,
    [admin],
  );
});

test('the community of a served snapshot is shown nowhere', async () => {
  const { server, admin } = await start();
  const { id } = (await uploadWalk(admin, '1.3.6.1.2.1.1.5.0|4|a', 'name=marked-name')).body;
  const serving = { address: '127.0.0.1:0', community: 'marked-served' };
  expect((await admin.put(`/api/snapshots/${id}/serving`, serving)).status).toBe(200);
  for (const path of ['snapshots', `agents/${id}`, 'audit']) await admin.get(`/api/${path}`);
  await expectNowhere([serving.community], server, [admin]);
});
