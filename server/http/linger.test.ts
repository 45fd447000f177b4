import { once } from 'node:events';
import { Agent, createServer, type IncomingMessage, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { consoleForTest } from '@/test/open-console';
import { linger } from './linger';

const LONG_MS = 60_000;
/** Far more than the sockets' buffers hold, so it can be sent only if it is read. */
const REST = Buffer.alloc(32 * 2 ** 20);

const refusal = () => new Response('No.', { status: 413, headers: { 'Retry-After': '1' } });

/** Begins a POST, and keeps back all but the first byte of its body. */
function beginPost(url: string, headers = {}, agent?: Agent) {
  const sending = request(url, {
    method: 'POST',
    headers: { 'Content-Length': 1 + REST.length, ...headers },
    agent,
  });
  sending.on('error', () => sending.destroy()).write('{');
  return sending;
}

/** Both ends of such a request. */
async function arrivingRequest() {
  const server = createServer();
  onTestFinished(() => server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const sending = beginPost(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  const [incoming] = (await once(server, 'request')) as [IncomingMessage];
  return { sending, incoming };
}

test('a refusal is given whole at once, and ends when the rest of the body is thrown away', async () => {
  const { sending, incoming } = await arrivingRequest();
  // As the adapter's stream does once nothing reads it.
  incoming.on('data', () => incoming.pause());
  const { status, headers, body } = await linger(incoming, refusal(), LONG_MS);
  expect([status, headers.get('Retry-After'), headers.get('Content-Length')]).toEqual([
    413,
    '1',
    '3',
  ]);
  const reader = body!.getReader();
  expect(Buffer.from((await reader.read()).value!).toString()).toBe('No.');

  sending.end(REST);
  expect((await reader.read()).done).toBe(true);
  expect(incoming.complete).toBe(true);
});

test('a sender that stalls is not waited for past the limit', async () => {
  const { incoming } = await arrivingRequest();
  expect(await (await linger(incoming, refusal(), 1)).text()).toBe('No.');
  expect(incoming.complete).toBe(false);
});

test('a sender that goes away ends the wait', async () => {
  const { sending, incoming } = await arrivingRequest();
  const response = await linger(incoming, refusal(), LONG_MS);
  sending.destroy();
  expect(await response.text()).toBe('No.');
});

test('a success, and the refusal of a whole request, are left as they are', async () => {
  const { sending, incoming } = await arrivingRequest();
  const [success, late] = [new Response('Yes.'), refusal()];
  expect(await linger(incoming, success)).toBe(success);
  sending.end(REST);
  await once(incoming.resume(), 'end');
  expect(await linger(incoming, late)).toBe(late);
});

test("the console's refusal reaches a sender in mid-body, whose connection then serves again", async () => {
  const { server, admin } = await consoleForTest({ demo: false });
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  onTestFinished(() => agent.destroy());
  const sending = beginPost(`${server.url}/api/agents`, { Cookie: admin.cookie }, agent);
  const [refused] = (await once(sending, 'response')) as [IncomingMessage];
  const { socket } = sending;
  expect(await json(refused)).toMatchObject({ error: { code: 'body-too-large' } });
  sending.end(REST);

  const next = request(`${server.url}/api/health`, { agent }).end();
  const [answered] = (await once(next, 'response')) as [IncomingMessage];
  expect([answered.resume().statusCode, next.socket === socket]).toEqual([200, true]);
});
