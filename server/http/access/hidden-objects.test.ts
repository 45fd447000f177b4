import { beforeAll, describe, expect, test } from 'vitest';
import { ask, tell } from '@/test/access/asking';
import { MESSAGE_CASES, OBJECT_CASES } from '@/test/access/object-cases';
import { type Ids, makeObjects, MISSING } from '@/test/access/objects';
import type { Client } from '@/test/client';
import { closingAfterAll } from '@/test/closing';
import { consoleForFile } from '@/test/open-console';
import { startScriptedAgent } from '@/test/scripted-agent';
import { ON_LOOPBACK } from '@/test/traps';
import { WRITABLE_MIB } from '@/test/writable-device';

const { server, admin } = await consoleForFile({ trapListen: ON_LOOPBACK });
await admin.importMibs({ 'writable.mib': WRITABLE_MIB });
const device = closingAfterAll(await startScriptedAgent(300));
// Each walk fails part-way, so that it can be resumed.
Object.assign(device.fault, { after: 1, errorStatus: 5 });

const addOperator = (username: string, team: string) =>
  server.addUser({ username, role: 'operator', teams: [team] });
const owner = await addOperator('owner', 'blue');
const teammate = await addOperator('teammate', 'blue');
const stranger = await addOperator('stranger', 'red');
const strangerToken = await stranger.addToken('write');

describe.each([
  ['team', [stranger, strangerToken]],
  ['private', [teammate, stranger]],
])('what is shared as %s', (sharing, outsiders) => {
  let ids: Ids;
  const own = new Map<Client, { id: string; address: string }>();
  beforeAll(async () => {
    ids = await makeObjects(owner, device.profile, sharing);
    for (const client of [owner, ...outsiders]) {
      own.set(client, { ...device.profile, id: await client.addAgent(device.profile) });
    }
  });

  test.each([
    '/agents',
    '/agents?search=mark',
    `/agents?tag=${sharing}-mark-tag`,
    '/agents/tags',
    '/traps',
    '/traps?search=mark',
    '/traps/export',
    '/watches',
    '/snapshots',
    '/fleet-jobs',
    '/credential-sets',
    '/runs',
    '/tokens',
    '/agent-exports',
    '/agent-exports?format=json',
  ])('is left out of %s', async (path) => {
    const mark = `${sharing}-mark`;
    expect((await owner.get(`/api${path}`)).text).toContain(mark);
    for (const client of outsiders) {
      const { status, text } = await client.get(`/api${path}`);
      expect(status).toBe(200);
      expect(text).not.toContain(mark);
    }
  });

  test('is neither counted nor acknowledged among the notifications', async () => {
    for (const client of outsiders) {
      const { latest } = (await client.get('/api/traps/summary')).body;
      expect(latest).not.toBe(ids.trapId);
      expect(await tell(client, { type: 'traps' })).toBe('traps');
      for (const which of [{ ids: [ids.trapId] }, { filter: { search: `${sharing}-mark` } }]) {
        expect((await client.post('/api/traps/acknowledge', which)).body).toEqual({ changed: 0 });
      }
    }
    expect((await owner.get('/api/traps/summary')).body.latest).toBe(ids.trapId);
  });

  test('is not matched by an import', async () => {
    const preview = async (client: Client) => {
      const csv = `name,address,community,credential set
${sharing}-mark-profile,${device.profile.address},typed,
fresh,${device.profile.address},,${sharing}-mark-set`;
      const form = new FormData();
      form.append('file', new Blob([csv]), 'agents.csv');
      const { body } = await client.post('/api/agent-imports?preview=true&existing=update', form);
      return body.rows.map(({ outcome }: { outcome: string }) => outcome);
    };
    expect(await preview(owner)).toEqual(['updated', 'created']);
    for (const client of outsiders) {
      expect(await preview(client)).toEqual(['created', 'rejected']);
    }
  });

  test.each(Object.entries(MESSAGE_CASES))('is hidden from the message %s', async (type, each) => {
    const message = { type, ...each.fields(ids) };
    for (const client of outsiders) expect(await tell(client, message)).toBe(each.refusal);
    expect(await tell(owner, message)).toBe(each.answer);
  });

  test.each(OBJECT_CASES)('is as if it were not there for %s', async (route, toAsk) => {
    for (const client of outsiders) {
      const request = toAsk(ids, own.get(client)!);
      const { status, body } = await ask(client, route, request);
      expect(status).toBe(request.refusal ?? 404);
      expect(body).toEqual((await ask(client, route, toAsk(MISSING, own.get(client)!))).body);
    }
    const { status, text } = await ask(owner, route, toAsk(ids, own.get(owner)!));
    expect(status, text).toBeLessThan(300);
  });
});

test("nothing can be shared with a team that is not one's own", async () => {
  const shared = { name: 'planted', sharing: 'team', teamId: owner.user.teams[0]!.id };
  for (const path of ['/agents', '/credential-sets']) {
    const body = { ...device.profile, ...shared };
    expect((await stranger.post(`/api${path}`, body)).text).toContain('a team that you are in');
    await owner.create(`/api${path}`, body);
  }
});
