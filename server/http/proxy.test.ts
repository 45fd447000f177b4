import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { request } from 'node:https';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { makeCertificates } from '@/test/certificates';
import { closing } from '@/test/closing';
import { ADMIN, startConsole, type TestConsole } from '@/test/console';
import { startNginx } from '@/test/nginx';
import { startScriptedAgent } from '@/test/scripted-agent';
import { freeTcpPort } from '@/test/tcp-port';

const certificates = makeCertificates();
/** The browser is at another address than the proxy, which is trusted. */
const browser = { ca: certificates.ca.certificate, localAddress: '127.0.0.5' };

let server: TestConsole;
let nginx: Awaited<ReturnType<typeof startNginx>>;
let publicUrl: string;
let setCookie: string;
let Cookie = '';

async function send(method: string, path: string, body?: object, more = {}) {
  const headers = { Cookie, Origin: publicUrl, 'Content-Type': 'application/json', ...more };
  const sent = request(publicUrl + path, { ...browser, method, headers, agent: false });
  sent.end(Buffer.isBuffer(body) ? body : JSON.stringify(body));
  return (await once(sent, 'response'))[0] as IncomingMessage;
}

const json = async (reply: Promise<IncomingMessage>) => JSON.parse(await text(await reply));

beforeAll(async () => {
  const port = await freeTcpPort();
  publicUrl = `https://127.0.0.1:${port}`;
  server = await startConsole({ publicUrl, trustedProxies: ['127.0.0.1'] });
  nginx = await startNginx({ port, upstream: server.url, certificate: certificates.agent });
  const reply = await send('POST', '/api/session', ADMIN, { 'X-Forwarded-For': '127.0.0.9' });
  setCookie = reply.resume().headers['set-cookie']!.find((line) => line.includes('_token='))!;
  Cookie = setCookie.split(';')[0]!;
});
afterAll(async () => {
  await nginx.close();
  await server.close();
  certificates.close();
});

test("a sign-in has a Secure cookie, and is recorded with the browser's true address", async () => {
  expect(setCookie).toMatch(/; Secure/);
  const { entries } = await json(send('GET', '/api/audit?action=sign-in'));
  expect(entries[0].details.address).toBe('127.0.0.5');
});

test('plain HTTP beside the proxy has a cookie that it can use', async () => {
  const { headers } = await server.client().post('/api/session', ADMIN);
  expect(headers.get('Set-Cookie')).toContain('_token=');
  expect(headers.get('Set-Cookie')).not.toContain('Secure');
});

test('writes and sockets pass from our origin alone', async () => {
  const write = (Origin: string) =>
    json(send('PUT', '/api/networks', { networks: [] }, { Origin }));
  const connect = (origin: string) =>
    new WebSocket(`${publicUrl.replace('http', 'ws')}/ws`, {
      ...browser,
      origin,
      headers: { Cookie },
    });

  expect(await write(publicUrl)).toEqual({ networks: [] });
  const socket = connect(publicUrl);
  await once(socket, 'open');
  socket.send('{}');
  expect(JSON.parse(String((await once(socket, 'message'))[0])).type).toBe('error');
  socket.close();

  const otherPort = 'https://127.0.0.1';
  for (const origin of [
    'https://elsewhere.invalid',
    otherPort,
    publicUrl.replace('https', 'http'),
  ]) {
    expect((await write(origin)).error.code).toBe('cross-origin');
    await expect(once(connect(origin), 'open')).rejects.toThrow('403');
  }
});

test('the start of a streamed reply arrives while its agent has stalled', async () => {
  const device = closing(await startScriptedAgent(200));
  device.fault.after = 30;
  const profile = { ...device.profile, name: 'Stalling', timeoutMs: 60_000 };
  const { id } = await json(send('POST', '/api/agents', profile));
  const reply = await send('POST', '/api/tables/reads', { agentId: id, oid: 'ifTable' });
  expect(String((await once(reply, 'data'))[0])).toContain('"kind":"start"');
  reply.destroy();
});

test("an upload far past nginx's default limit is taken", async () => {
  const form = new FormData();
  for (const name of ['A', 'B', 'C', 'D']) {
    const padding = `-- ${name.repeat(1020)}\n`.repeat(2000);
    form.append('files', new Blob([`${name}-MIB DEFINITIONS ::= BEGIN\n${padding}END\n`]), name);
  }
  const encoded = new Response(form);
  const type = { 'Content-Type': encoded.headers.get('Content-Type') };
  const body = Buffer.from(await encoded.arrayBuffer());
  const { id } = await json(send('POST', '/api/library/imports', body, type));
  const state = async () => (await json(send('GET', `/api/library/jobs/${id}`))).state;
  await expect.poll(state).toBe('done');
  expect((await json(send('GET', '/api/library/modules/D-MIB'))).origin).toBe('uploaded');
});
