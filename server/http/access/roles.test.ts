import { expect, test } from 'vitest';
import { ROLES, type Role } from '@/lib/roles';
import { ask, tell } from '@/test/access/asking';
import { LEAST_ROLE, NOT_WITH_TOKEN } from '@/test/access/least-roles';
import { MESSAGE_CASES } from '@/test/access/object-cases';
import { MISSING } from '@/test/access/objects';
import type { Client } from '@/test/client';
import { closing } from '@/test/closing';
import { consoleForFile } from '@/test/open-console';
import { startScriptedAgent } from '@/test/scripted-agent';

interface Actor {
  name: string;
  client: Client;
  role?: Role;
}

const { server, admin } = await consoleForFile({ demo: false });
const add = (username: string, role: Role) => server.addUser({ username, role });
const disabled = await add('disabled', 'admin');
const demoted = await add('demoted', 'admin');
const forger = Object.assign(server.client(), { cookie: 'mibdeck.session_token=forged.c2ln' });
const actors: Actor[] = [
  { name: 'nobody', client: server.client() },
  { name: 'a forged cookie', client: forger },
  { name: 'a disabled admin', client: disabled },
  { name: "a disabled admin's token", client: await disabled.addToken('admin') },
  { name: 'a viewer', client: await add('viewer', 'viewer'), role: 'viewer' },
  { name: 'an operator', client: await add('operator', 'operator'), role: 'operator' },
  { name: 'an admin', client: await server.signIn(), role: 'admin' },
  { name: 'a read token', client: await admin.addToken('read'), role: 'viewer' },
  { name: 'a write token', client: await admin.addToken('write'), role: 'operator' },
  { name: 'an admin token', client: await admin.addToken('admin'), role: 'admin' },
  { name: "a demoted admin's token", client: await demoted.addToken('admin'), role: 'viewer' },
];
await admin.patch(`/api/people/${disabled.user.id}`, { disabled: true });
await admin.patch(`/api/people/${demoted.user.id}`, { role: 'viewer' });

function expectedOf({ client, role }: Actor, route: string, least: Role | 'nobody'): string {
  if (least === 'nobody') return 'let in';
  if (!role) return client.token ? '401 bad-token' : '401 not-signed-in';
  if (client.token && NOT_WITH_TOKEN.includes(route)) return '403 not-with-token';
  return ROLES.indexOf(role) < ROLES.indexOf(least) ? '403 not-allowed' : 'let in';
}

/** The guards come before validation, so an empty request tells, and changes nothing. */
async function outcomeOf({ client }: Actor, route: string): Promise<string> {
  const { status, body } = await ask(client, route);
  const code = body?.error?.code;
  const isRefused = [401, 403].includes(status) || status >= 500 || code === 'unknown-route';
  return isRefused ? `${status} ${code}` : 'let in';
}

test('every message is answered for whoever is signed in, and no one else connects', async () => {
  const device = closing(await startScriptedAgent(3));
  const agentId = await admin.addAgent({ ...device.profile, sharing: 'everyone' });
  const run = await admin.run({ agentId, operation: 'walk', oids: ['mib-2'] });
  const ids = { ...MISSING, agentId, runId: run.id };
  for (const { name, client, role } of actors) {
    if (!role) {
      await expect(client.connect(), name).rejects.toThrow('401');
      continue;
    }
    for (const [type, { fields, answer }] of Object.entries(MESSAGE_CASES)) {
      expect(await tell(client, { type, ...fields(ids) }), name).toBe(answer);
    }
  }
});

test.each(actors)('every route lets in or refuses $name by its least role', async (actor) => {
  const signsOut = (route: string) => Number(route === 'DELETE /session');
  const cases = (['nobody', ...ROLES] as const)
    .flatMap((least) => LEAST_ROLE[least].map((route) => ({ least, route })))
    .sort((a, b) => signsOut(a.route) - signsOut(b.route));
  for (const { least, route } of cases) {
    expect.soft(await outcomeOf(actor, route), route).toBe(expectedOf(actor, route, least));
  }
});
