import type { Socket } from 'node:net';
import { expect, test } from 'vitest';
import { fixedObjects } from '@/server/agent/objects';
import { createResponder } from '@/server/agent/responder';
import { closing } from '@/test/closing';
import { freePort, loopbackSocket } from '@/test/ports';
import { hex, sessionTo, SYS_NAME, text } from '@/test/snmp';
import { loopbackServer } from '@/test/tcp-port';
import { readSysName } from '@/test/tsm';
import { openUnixDatagram } from './unix-datagram';

const respond = createResponder(fixedObjects([{ oid: SYS_NAME, value: text('lab') }]), {
  community: 'public',
});

async function tcpAgent(handle: (socket: Socket, reply: Uint8Array) => void) {
  const server = await loopbackServer((socket) =>
    socket.on('data', (request: Buffer) => handle(socket, respond(request)!)),
  );
  return { ...closing(server), address: `tcp:127.0.0.1:${server.port}` };
}

async function udpAgent(host = '127.0.0.1') {
  const socket = closing(await loopbackSocket(host));
  const sources: string[] = [];
  socket.on('message', (request, { address, port }) => {
    sources.push(`${address}:${port}`);
    socket.send(respond(request)!, port, address);
  });
  return { port: socket.address().port, sources };
}

test('a reply that trickles in is put together', async () => {
  const { address } = await tcpAgent(async (socket, reply) => {
    for (const byte of reply) {
      socket.write(Uint8Array.of(byte));
      await new Promise(setImmediate);
    }
  });
  expect(await readSysName(sessionTo(address))).toBe('lab');
});

test('a stream that ends in mid-reply is opened again, while retries remain', async () => {
  let requests = 0;
  const { address, sockets } = await tcpAgent((socket, reply) =>
    ++requests <= 2 ? socket.end(reply.subarray(0, 9)) : socket.write(reply),
  );
  await expect(readSysName(sessionTo(address))).rejects.toMatchObject({ code: 'connection-lost' });
  expect(await readSysName(sessionTo(address, { retries: 1 }))).toBe('lab');
  expect(sockets).toHaveLength(3);
});

test.each([
  ['message-too-large', hex('30 84 7fffffff')],
  ['malformed-message', Buffer.from('HTTP/1.1 400 Bad Request\r\n')],
])('a stream fails at once with %s', async (code, bytes) => {
  const { address } = await tcpAgent((socket) => socket.write(bytes));
  await expect(readSysName(sessionTo(address))).rejects.toMatchObject({ code });
});

test('UDP and TCP send from the chosen address', async () => {
  const udp = await udpAgent();
  const withPort = `127.0.0.3:${await freePort()}`;
  await readSysName(sessionTo(udp.port, { sourceAddress: '127.0.0.2' }));
  await readSysName(sessionTo(udp.port, { sourceAddress: withPort }));
  expect(udp.sources).toEqual([expect.stringMatching(/^127\.0\.0\.2:/), withPort]);

  const tcp = await tcpAgent((socket, reply) => socket.write(reply));
  await readSysName(sessionTo(tcp.address, { sourceAddress: '127.0.0.2' }));
  expect(tcp.sockets[0]?.remoteAddress).toBe('127.0.0.2');
});

test('a source address that cannot be used is named', async () => {
  const udp = await udpAgent();
  const tcp = await tcpAgent(() => {});
  for (const [to, sourceAddress] of [
    [udp.port, '::1'],
    [udp.port, `127.0.0.1:${udp.port}`],
    [tcp.address, `127.0.0.1:${tcp.port}`],
  ] as const) {
    await expect(readSysName(sessionTo(to, { sourceAddress }))).rejects.toMatchObject({
      details: { field: 'sourceAddress' },
    });
  }
});

test('an address may have a zone id', async () => {
  const { port } = await udpAgent('::1');
  const session = sessionTo(`udp6:[::1%lo]:${port}`, { retryClosedPort: true });
  expect(await readSysName(session)).toBe('lab');
});

test('a Unix datagram socket names the package that it lacks', async () => {
  const absent = () => {
    throw new Error('Cannot find module');
  };
  const listener = { message() {}, failure() {} };
  await expect(
    openUnixDatagram({ transport: 'unix-dgram', path: 'unused' }, listener, absent),
  ).rejects.toThrow('the optional package unix-dgram');
});
