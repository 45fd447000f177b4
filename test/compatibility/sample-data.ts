import type { Client } from '../client';
import { ADMIN, type TestConsole } from '../console';
import { uploadWalk } from '../snapshots';
import { inform } from '../traps';
import { until } from '../waiting';
import { startWatchedDevice, POLLS, UPTIME } from '../watched-device';
import { WRITABLE_MIB } from '../writable-device';

const NAME = '1.3.6.1.2.1.1.5.0';
const DISABLED_MIB = `DISABLED-MIB DEFINITIONS ::= BEGIN
IMPORTS enterprises FROM SNMPv2-SMI;
disabled OBJECT IDENTIFIER ::= { enterprises 32473 9 }
END`;

/** What a test needs to use the data again. */
export interface Handles {
  login: typeof ADMIN;
  cookie: string;
  apiToken: string;
  inviteToken: string;
  /** A profile's, and an extra one of the receiver. */
  communities: string[];
  snapshotId: string;
  /** Between them, they show everything that was stored. */
  paths: string[];
}

async function succeed(request: ReturnType<Client['request']>) {
  const { status, body, text } = await request;
  if (status >= 300) throw new Error(`The server answered ${status}: ${text}`);
  return body;
}

/** Uses every feature that stores something, through the API. Nothing is left that would send. */
export async function addSampleData(server: TestConsole): Promise<Handles & { admin: Client }> {
  const admin = await server.signIn();
  const post = (path: string, body: object) => succeed(admin.post(`/api${path}`, body));
  const owner = await server.addUser({ username: 'operator', role: 'operator', teams: ['Core'] });
  const invite = await post('/invites', { role: 'viewer' });
  const apiToken = await post('/tokens', { name: 'Script', scope: 'read', days: 30 });
  await addSettings(admin);

  const secrets = { authPassphrase: 'sample auth phrase', privPassphrase: 'sample priv phrase' };
  const login = { version: '3', securityName: 'ops', securityLevel: 'authPriv', secrets };
  const set = await post('/credential-sets', { name: 'Routers', ...login });
  await post('/agents', { name: 'Router', address: '127.0.0.1:1', credentialSetId: set.id });
  await post('/trap-credentials', { name: 'Extra', secrets: { readCommunity: 'sample-extra' } });

  const device = await startWatchedDevice({
    [NAME]: { type: 'OctetString', value: Buffer.from('Zürich-1') },
    [POLLS]: { type: 'Integer', value: 0 },
    // Against IF-MIB, which makes a quirk of it.
    '1.3.6.1.2.1.2.2.1.2.1': { type: 'Integer', value: 1 },
    '1.3.6.1.2.1.31.1.1.1.6.1': { type: 'Counter64', value: 2n ** 64n - 1n },
  });
  const sharing = { sharing: 'team', teamId: owner.user.teams[0]!.id };
  const profile = {
    ...device.profile,
    ...sharing,
    name: 'Zürich',
    tags: ['core'],
    notes: 'Rack 4',
  };
  const { id: agentId } = await succeed(owner.post('/api/agents', profile));
  const run = await admin.run({ agentId, operation: 'walk', oids: ['mib-2'], capture: true });
  const saved = await post('/snapshots', { runId: run.id, name: 'Before' });
  await post('/changes', { agentId, changes: [{ oid: NAME, input: 'Zurich-2' }] });
  const watchId = await addWatch(admin, agentId);
  await device.close();

  const walk = `${NAME}|4|uploaded\nnot a varbind\n${UPTIME}|67|42\n`;
  const uploaded = await succeed(uploadWalk(admin, walk, 'name=Uploaded&file=old.snmprec'));
  const serving = { address: '127.0.0.1:0', community: 'sample-served' };
  await succeed(admin.put(`/api/snapshots/${uploaded.id}/serving`, serving));

  const communities = [profile.secrets.readCommunity, 'sample-extra'];
  const trap = await inform(admin, communities[0]!, `1.3.6.1.6.3.1.1.5.3 ${NAME} s sender`);
  await post('/traps/acknowledge', { ids: [trap.id] });
  await inform(admin, communities[1]!);
  const quirks = `/agents/${agentId}/quirks`;
  await until(async () => (await admin.get(`/api${quirks}`)).text.includes('count'));

  const paths = [
    '/people',
    '/teams',
    '/invites',
    '/tokens',
    '/networks',
    '/table-views',
    '/audit',
    '/agents',
    `/agents/${agentId}`,
    quirks,
    '/credential-sets',
    '/library/sources',
    '/library/modules/DISABLED-MIB',
    '/library/modules/WRITABLE-MIB/source',
    ...['', '/rows', '/packets', '/packets/2'].map((part) => `/runs/${run.id}${part}`),
    '/snapshots',
    `/snapshots/${saved.id}/export`,
    `/snapshots/${uploaded.id}/remarks`,
    '/traps',
    `/traps/${trap.id}`,
    '/trap-credentials',
    '/forwarding-rules',
    '/watches',
    `/watches/${watchId}/history`,
  ];
  return {
    admin,
    login: ADMIN,
    cookie: admin.cookie,
    apiToken: apiToken.token,
    inviteToken: invite.token,
    communities,
    snapshotId: uploaded.id,
    paths: paths.map((path) => `/api${path}`),
  };
}

async function addSettings(admin: Client) {
  await admin.importMibs({ 'writable.mib': WRITABLE_MIB, 'disabled.mib': DISABLED_MIB });
  await succeed(admin.patch('/api/library/modules/DISABLED-MIB', { enabled: false }));
  await succeed(admin.put('/api/library/sources', { sources: ['http://127.0.0.1:1/@mib@'] }));
  await succeed(admin.put('/api/networks', { networks: ['127.0.0.0/8'] }));
  await succeed(admin.post('/api/table-views', { name: 'Ports', oid: 'ifTable', settings: {} }));
  const secrets = { url: 'http://127.0.0.1:1/hook', headers: 'X-Token: sample' };
  const rule = { name: 'Pager', action: 'webhook', enabled: false, secrets };
  await succeed(admin.post('/api/forwarding-rules', rule));
}

async function addWatch(admin: Client, agentId: string): Promise<string> {
  const input = { agentId, name: 'Polls', oids: [POLLS], intervalSeconds: 1 };
  const { id } = await succeed(admin.post('/api/watches', input));
  const history = () => succeed(admin.get(`/api/watches/${id}/history`));
  await until(async () => (await history()).times.length >= 3);
  await succeed(admin.patch(`/api/watches/${id}`, { paused: true }));
  return id;
}
