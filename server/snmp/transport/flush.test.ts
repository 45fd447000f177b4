import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { makeCertificates } from '@/test/certificates';
import { closing } from '@/test/closing';
import { EXAMPLE, hex, sessionTo } from '@/test/snmp';
import { loopbackServer } from '@/test/tcp-port';
import { TSM_CREDENTIALS } from '@/test/tsm';
import { notify } from '../notify/send';
import type { Session } from '../session/session';
import { Framer } from './framer';

const certificates = makeCertificates();
afterAll(certificates.close);

const LOCAL = { id: hex('8000000004aa'), clock: () => ({ boots: 1, time: 1 }) };

async function sendAndClose(session: Session, count: number) {
  for (let uptime = 0; uptime < count; uptime++) {
    await notify(session, { kind: 'trap', trapOid: EXAMPLE, uptime, varbinds: [] }, LOCAL);
  }
  session.close();
}

test('traps that wait their turn on TLS are not lost when the session closes', async () => {
  const framer = new Framer();
  const received: Buffer[] = [];
  const { certificate: cert, privateKey: key } = certificates.agent;
  const tls = createServer({ cert, key }, (socket) => {
    socket.on('data', (chunk: Buffer) => received.push(...framer.push(chunk)));
    socket.on('error', () => socket.destroy());
  });
  const { port } = closing(await loopbackServer((socket) => tls.emit('connection', socket)));
  const target = { credentials: TSM_CREDENTIALS, tls: certificates.settings, timeoutMs: 20_000 };

  await sendAndClose(sessionTo(`tls:127.0.0.1:${port}`, target), 3);
  await expect.poll(() => received.length).toBe(3);
});

test('nor are those that find a Unix datagram socket full', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'mibdeck-dgram-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'receiver');
  let received = 0;
  const unixDgram = createRequire(import.meta.url)('unix-dgram');
  closing(unixDgram.createSocket('unix_dgram', () => received++)).bind(path);

  // Linux queues 10 datagrams by default, and 512 under systemd.
  await sendAndClose(sessionTo(`dgram::${path}`, { timeoutMs: 20_000 }), 600);
  await expect.poll(() => received).toBe(600);
});
