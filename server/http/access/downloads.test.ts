import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { finished } from 'node:stream/promises';
import { expect, test } from 'vitest';
import type { Client } from '@/test/client';
import { closingAfterAll } from '@/test/closing';
import { consoleForFile } from '@/test/open-console';
import { startReplay } from '@/test/replay';

// As JSON, this is several times what the sockets' buffers hold.
const value = { type: 'OctetString' as const, value: Buffer.alloc(1200, 1) };
const rows = Array.from({ length: 4000 }, (_, at) => ({ oid: [1, 3, 6, 1, 3, at], value }));
const device = closingAfterAll(await startReplay(rows, { maxMessageBytes: 60_000 }));
const { server, admin } = await consoleForFile();
const profile = {
  name: 'large',
  address: `127.0.0.1:${device.port}`,
  gentle: true,
  secrets: { readCommunity: 'public' },
};
const agentId = await admin.addAgent(profile);
const run = await admin.startRun({
  agentId,
  operation: 'walk',
  oids: ['1.3.6.1.3'],
  maxRepetitions: 40,
});
expect((await admin.waitForRun(run.id)).count).toBe(rows.length);

const share = (sharing: string) => admin.put(`/api/agents/${agentId}`, { ...profile, sharing });
const disable = ({ user }: Client) => admin.patch(`/api/people/${user.id}`, { disabled: true });

test.each([
  ['editing', 'whole', () => share('everyone')],
  ['disabling', 'cut off', disable],
  ['unsharing', 'cut off', () => share('private')],
])('%s leaves a download under way %s', async (username, expected, change) => {
  await share('everyone');
  const person = await server.addUser({ username, role: 'viewer' });
  const url = `${server.url}/api/runs/${run.id}/export?format=json`;
  const request = get(url, { headers: { Cookie: person.cookie } });
  const [response] = (await once(request, 'response')) as [IncomingMessage];
  expect(response.statusCode).toBe(200);
  const end = finished(response).then(
    () => 'whole',
    () => 'cut off',
  );
  expect((await change(person)).status).toBe(200);
  response.resume();
  expect(await end).toBe(expected);
});
