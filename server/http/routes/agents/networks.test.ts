import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { startConsole } from '@/test/console';
import { consoleForFile } from '@/test/open-console';
import { loopbackSocket } from '@/test/ports';
import { createMigratedDatabase } from '@/test/postgres';
import { eventually } from '@/test/waiting';

const { server, admin } = await consoleForFile();
await admin.put('/api/networks', { networks: [' 127.0.0.2/32 '] });

/** Stands where an agent would, on UDP and TCP, and counts what arrives. */
async function listenAt(host: string) {
  const udp = await loopbackSocket(host);
  const tcp = createServer((socket) => socket.destroy());
  await once(tcp.listen(0, host), 'listening');
  const { port: tcpPort } = tcp.address() as { port: number };
  const ear = { udpPort: udp.address().port, tcpPort, arrivals: 0 };
  udp.on('message', () => ear.arrivals++);
  tcp.on('connection', () => ear.arrivals++);
  onTestFinished(() => void [udp.close(), tcp.close()]);
  return ear;
}

/** Saves a profile while any address is allowed, and then limits the networks again. */
async function addAgent(address: string, more = {}) {
  await admin.put('/api/networks', { networks: [] });
  const secrets = { readCommunity: 'public' };
  const profile = { name: address, address, timeoutMs: 200, retries: 0, secrets, ...more };
  const { body, status, text } = await admin.post('/api/agents', profile);
  expect(status, text).toBe(201);
  await admin.put('/api/networks', { networks: ['127.0.0.2/32'] });
  return { id: body.id as string, profile };
}

const get = (agentId: string) =>
  admin.run({ agentId, operation: 'get', oids: ['1.3.6.1.2.1.1.1.0'] });

test.each([
  ['127.0.0.3', '127.0.0.3'],
  ['[::ffff:127.0.0.3]', '127.0.0.3'],
  ['localhost', '127.0.0.1'],
])('nothing is sent to %s', async (host, listening) => {
  const ear = await listenAt(listening);
  for (const address of [`${host}:${ear.udpPort}`, `tcp:${host}:${ear.tcpPort}`]) {
    const { id, profile } = await addAgent(address);
    expect(await get(id)).toMatchObject({ problem: { code: 'network-not-allowed' } });
    for (const tested of [{ agentId: id }, { agent: profile }]) {
      expect((await admin.post('/api/agents/test', tested)).text).toContain('network-not-allowed');
    }
    const table = await admin.post('/api/tables/reads', { agentId: id, oid: 'sysORTable' });
    expect(table.text).toContain('network-not-allowed');
  }
  expect(ear.arrivals).toBe(0);
});

test.each(['127.0.0.2', '[::ffff:127.0.0.2]'])('%s is reached', async (host) => {
  const ear = await listenAt('127.0.0.2');
  await get((await addAgent(`${host}:${ear.udpPort}`)).id);
  await get((await addAgent(`tcp:${host}:${ear.tcpPort}`)).id);
  await eventually(() => expect(ear.arrivals).toBe(2));
});

test('Demo works whatever the list', async () => {
  expect((await get('demo')).rows).toHaveLength(1);
});

test('a bad list is refused whole, and a change is recorded and outlasts a restart', async () => {
  const bad = await admin.put('/api/networks', { networks: ['127.0.0.4', '127.0.0/8'] });
  expect(bad.body.error.fields['networks.1']).toContain('"127.0.0/8" is not a network');
  await admin.put('/api/networks', { networks: ['127.0.0.2/32', '::1', '::1'] });
  await server.restart();
  const after = ['127.0.0.2/32', '::1'];
  expect((await admin.get('/api/networks')).body).toEqual({ networks: after });
  expect((await admin.get('/api/audit?action=networks')).body.entries[0]).toMatchObject({
    user: { username: 'admin' },
    details: { before: ['127.0.0.2/32'], after },
  });
});

test('a change on one replica binds the next connection on another', async () => {
  const shared = { databaseUrl: await createMigratedDatabase(), secretKey: 'k'.repeat(32) };
  const [first, second] = [await startConsole(shared), await startConsole(shared)];
  onTestFinished(async () => void (await Promise.all([first.close(), second.close()])));
  const [a, b] = [await first.signIn(), await second.signIn()];
  const ear = await listenAt('127.0.0.3');
  const address = `tcp:127.0.0.3:${ear.tcpPort}`;
  const agent = { name: 'Edge', address, retries: 0, secrets: { readCommunity: 'public' } };
  await b.post('/api/agents/test', { agent });
  expect(ear.arrivals).toBeGreaterThan(0);
  ear.arrivals = 0;
  await a.put('/api/networks', { networks: ['127.0.0.2/32'] });
  expect((await b.post('/api/agents/test', { agent })).text).toContain('network-not-allowed');
  expect(ear.arrivals).toBe(0);
});
