import { createServer } from 'node:tls';
import { afterAll, expect, test } from 'vitest';
import { fixedObjects } from '@/server/agent/objects';
import { serveStream } from '@/server/agent/serve-stream';
import { createTsmResponder } from '@/server/agent/responder';
import { makeCertificates } from '@/test/certificates';
import { closing } from '@/test/closing';
import { sessionTo, SYS_NAME, text } from '@/test/snmp';
import { loopbackServer } from '@/test/tcp-port';
import { readSysName, TSM_CREDENTIALS } from '@/test/tsm';
import { decodeMessage, type V3Header, type V3Message } from '../message/message';
import type { TsmCredentials } from '../target';
import { encodeTsmMessage, readTsmData } from './tsm-message';

const certificates = makeCertificates();
afterAll(certificates.close);
const ENGINE_ID = Buffer.from('8000000004aa', 'hex');

async function setUp(credentials: Partial<TsmCredentials> = {}, header: Partial<V3Header> = {}) {
  const respond = createTsmResponder(
    fixedObjects([{ oid: SYS_NAME, value: text('lab') }]),
    ENGINE_ID,
  );
  const asked: string[] = [];
  function recordAndAlter(request: Uint8Array) {
    const { contextEngineId } = readTsmData(decodeMessage(request) as V3Message, []);
    asked.push(Buffer.from(contextEngineId).toString('hex'));
    const reply = decodeMessage(respond(request)!) as V3Message;
    return encodeTsmMessage({ ...reply, ...header }, readTsmData(reply, []));
  }
  const { certificate: cert, privateKey: key } = certificates.agent;
  const tls = createServer({ cert, key }, (socket) =>
    serveStream(recordAndAlter, socket, socket).catch(() => socket.destroy()),
  );
  const { port } = closing(await loopbackServer((socket) => tls.emit('connection', socket)));
  const session = sessionTo(`tls:127.0.0.1:${port}`, {
    credentials: { ...TSM_CREDENTIALS, ...credentials },
    tls: certificates.settings,
    timeoutMs: header.level ? 1500 : 10_000,
  });
  return { session, asked };
}

test('the context engine ID is discovered once, by RFC 5343', async () => {
  const { session, asked } = await setUp();
  expect([await readSysName(session), await readSysName(session)]).toEqual(['lab', 'lab']);
  expect(asked).toEqual(['8000000006', '8000000004aa', '8000000004aa']);
});

test('a given context engine ID needs no discovery', async () => {
  const { session, asked } = await setUp({ contextEngineId: ENGINE_ID });
  await readSysName(session);
  expect(asked).toEqual(['8000000004aa']);
});

test('a Report is the error that it names', async () => {
  const context = await setUp({ contextName: 'absent' });
  await expect(readSysName(context.session)).rejects.toMatchObject({ code: 'unknown-context' });
  const engine = await setUp({ contextEngineId: Buffer.from('other') });
  await expect(readSysName(engine.session)).rejects.toThrow('unknown context engine ID');
});

test('a reply at a lower level is not data', async () => {
  const { session } = await setUp({ contextEngineId: ENGINE_ID }, { level: 'authNoPriv' });
  await expect(readSysName(session)).rejects.toMatchObject({ code: 'level-too-low' });
});

test('nothing is sent over a transport that is not secure', async () => {
  const heard: unknown[] = [];
  const { port } = closing(
    await loopbackServer((socket) => socket.on('data', (d) => heard.push(d))),
  );
  const read = async () =>
    readSysName(sessionTo(`tcp:127.0.0.1:${port}`, { credentials: TSM_CREDENTIALS }));
  await expect(read()).rejects.toMatchObject({ code: 'bad-credentials' });
  expect(heard).toEqual([]);
});
