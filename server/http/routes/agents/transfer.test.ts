import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { TEMPLATE } from '@/components/transfer/template';
import type { Agent } from '@/lib/api/agents';
import type { ImportReport } from '@/lib/api/transfer';
import { LIMITS } from '@/lib/limits';
import { seal, unseal } from '@/server/services/transfer/sealed';
import type { Client } from '@/test/client';
import { startConsole, type TestConsole } from '@/test/console';

let server: TestConsole;
let admin: Client;
let operator: Client;
beforeAll(async () => {
  server = await startConsole();
  admin = await server.signIn();
  operator = await server.addUser({ username: 'kim', role: 'operator', teams: ['Core'] });
});
afterAll(() => server.close());

async function send(client: Client, file: string, query = '', passphrase = '') {
  const form = new FormData();
  form.set('file', new Blob([file]), 'agents');
  form.set('passphrase', passphrase);
  const { status, body, text } = await client.post(`/api/agent-imports?${query}`, form);
  if (status !== 200) throw new Error(text);
  return body as ImportReport;
}
const told = ({ rows }: ImportReport) => rows.map(({ outcome, reason }) => reason ?? outcome);
const listed = async (client: Client, search = ''): Promise<Agent[]> =>
  (await client.get(`/api/agents?search=${search}`)).body.agents;

test('a preview stores nothing, quotes no secret, and foretells the import', async () => {
  const file = [
    'name;host;community;team;tags;write policy;subtrees;version',
    'mix-1;192.0.2.1;marked-1;core;Lab, edge;;system',
    'MIX-1;192.0.2.2;marked-2;Core',
    'mix-3;marked 3!;marked-3',
    'mix-4;192.0.2.4;marked-4;Nobody',
    'mix-5;unix:/tmp/agent;marked-5',
    'mix-6;192.0.2.6;;;;;;marked-6',
    'mix-7;marked-7@192.0.2.7',
    'mix-8;192.0.2.8',
  ].join('\n');
  const preview = await send(operator, file, 'preview=true');
  expect(told(preview)).toEqual([
    'created',
    'Name: Line 2 has this name too.',
    expect.stringMatching(/^Address: This is not/),
    'Team: There is no team of this name.',
    expect.stringMatching(/^Only an admin/),
    'Version: Write one of 1, 2c, 3.',
    'created',
    expect.stringMatching(/^A new agent needs its read community/),
  ]);
  expect(JSON.stringify(preview)).not.toContain('marked');
  expect(await listed(operator, 'mix')).toEqual([]);

  expect((await send(operator, file)).rows).toEqual(preview.rows);
  expect(await listed(operator, 'mix')).toMatchObject([
    { teamName: 'Core', tags: ['lab', 'edge'], writableSubtrees: ['1.3.6.1.2.1.1'] },
    { address: '192.0.2.7', sharing: 'private', storedSecrets: ['readCommunity'] },
  ]);
});

test('an update keeps what a row leaves out, and cannot redirect a secret', async () => {
  await send(admin, 'name,ip,community,notes\nkept,192.0.2.1,marked,Rack 4');
  const tagged = 'name,tags,notes\nkept,new,';
  expect(told(await send(operator, tagged))).toEqual(['This name exists already.']);
  expect(told(await send(operator, tagged, 'existing=update'))).toEqual(['updated']);
  for (const query of ['existing=update&preview=true', 'existing=update']) {
    const [reason] = told(await send(operator, 'name,ip\nkept,192.0.2.66', query));
    expect(reason).toMatch(/^Read community: Type this again/);
  }
  expect(await listed(admin, 'kept')).toMatchObject([
    { address: '192.0.2.1', tags: ['new'], notes: 'Rack 4', storedSecrets: ['readCommunity'] },
  ]);
});

test.each(['csv', 'json'])(
  'a %s export has no secret, and reads back unchanged',
  async (format) => {
    await send(admin, TEMPLATE);
    await send(
      admin,
      '[{"name":"=example","ip":"sw","community":"marked","tags":["a;b"],"notes":"-x;=y\\nz"}]',
    );
    const { text } = await admin.get(`/api/agent-exports?format=${format}&search=example`);
    expect(text).not.toMatch(/marked|change this/);
    const report = await send(admin, text, 'existing=update');
    expect([report.unknownColumns, told(report)]).toEqual([[], Array(3).fill('Nothing differs.')]);
    expect((await operator.get(`/api/agent-exports?format=${format}`)).text).not.toContain(
      'example-router',
    );
  },
);

test('a sealed export imports whole on another install', async () => {
  const passphrase = 'a long pass phrase';
  const teamId = operator.user.teams[0]!.id;
  const set = {
    name: 'Campus',
    teamId,
    networks: ['192.0.2.0/24'],
    secrets: { readCommunity: 'marked-set' },
  };
  await admin.post('/api/credential-sets', set);
  expect(told(await send(operator, 'name,ip,credential set\ntwin,192.0.2.9,campus'))).toEqual([
    'created',
  ]);
  await admin.post('/api/agents', {
    name: 'twin',
    address: 'sw',
    sharing: 'private',
    secrets: { readCommunity: 'marked-own' },
  });
  const sealedBy = async (client: Client) =>
    await client.post('/api/agent-exports/sealed', { passphrase });
  const { text, body } = await sealedBy(admin);
  expect(text).not.toMatch(/marked|Campus/);

  const other = await startConsole();
  onTestFinished(() => other.close());
  const heir = await other.signIn();
  const preview = await send(heir, text, 'preview=true', passphrase);
  expect((await heir.get('/api/teams')).body.teams).toEqual([]);
  expect(await send(heir, text, '', passphrase)).toEqual({ ...preview, preview: false });
  expect(new Set(told(preview))).toEqual(new Set(['created']));
  expect((await listed(heir, 'twin')).map(({ name }) => name)).toEqual(['twin', 'twin (2)']);
  const original = await unseal(body, passphrase);
  expect(original).toMatch(/marked-set.*marked-own/s);
  const copy = await unseal((await sealedBy(heir)).body, passphrase);
  expect(JSON.parse(copy)).toEqual(JSON.parse(original));

  const { entries } = (await heir.get('/api/audit?action=profile')).body;
  expect(entries).toMatchObject([
    { action: 'profile.exported-with-secrets' },
    { action: 'profile.imported' },
  ]);
});

test('a file may be larger than other requests', async () => {
  const rows = Array.from({ length: 300 }, (_, at) => `big-${at},public,${'n'.repeat(3900)}`);
  const { counts } = await send(admin, ['host,community,notes', ...rows].join('\n'));
  expect(counts.created).toBe(300);
});

test('a form that is cut short, too large or without a file is refused with its cause', async () => {
  const head = '--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n';
  const headers = { Cookie: admin.cookie, 'Content-Type': 'multipart/form-data; boundary=b' };
  // A stream has no length to be refused by.
  async function codeFor(...parts: (string | Uint8Array)[]) {
    const options = { method: 'POST', headers, body: new Blob(parts).stream(), duplex: 'half' };
    const reply = await fetch(`${server.url}/api/agent-imports`, options);
    return (await reply.json()).error.code;
  }
  expect(await codeFor(head, 'ip\nsw')).toBe('not-an-upload');
  expect(await codeFor(head.replace('"file"', '"other"'), 'ip\r\n--b--')).toBe('invalid-input');
  expect(await codeFor(head, new Uint8Array(LIMITS.agentFileBytes + 10_000))).toBe(
    'agent-file-too-large',
  );
  expect((await admin.post('/api/agent-imports', {})).body.error.code).toBe('not-an-upload');
});

test('a name with a control character rejects its row, and makes no team', async () => {
  const agents = [
    { name: 'two\nlines', ip: 'sw', community: 'c' },
    { name: 'plain', ip: 'sw', community: 'c', team: 'a\x1b[2J' },
  ];
  const passphrase = 'a long pass phrase';
  const file = JSON.stringify(await seal(JSON.stringify(agents), passphrase));
  expect(told(await send(admin, file, '', passphrase))).toEqual([
    'Name: Use no control characters, such as tabs or line breaks.',
    'Team: There is no team of this name.',
  ]);
});
