import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import type { MibdeckError } from '@/lib/errors';
import { NULL } from '@/lib/value';
import { makeCertificates } from '@/test/certificates';
import { closing } from '@/test/closing';
import { startDatagramBridge, startSnmpdOnEveryTransport } from '@/test/every-transport';
import { freePort } from '@/test/ports';
import { sessionTo, V2C } from '@/test/snmp';
import { SNMPD } from '@/test/snmpd';
import { SSHD_SYS_NAME, startSshd } from '@/test/sshd';
import { freeTcpPort } from '@/test/tcp-port';
import { GET_SYS_NAME, readSysName, TSM_CREDENTIALS } from '@/test/tsm';
import { decodeMessage, encodeCommunityMessage } from '../message/message';
import { encodeTsmMessage, LOCAL_ENGINE_ID, SNMP_ENGINE_ID } from '../security/tsm-message';
import type { Target } from '../target';
import { parseAddress } from './address';
import { openTransport } from './open';

const certificates = makeCertificates();
const snmpd = await startSnmpdOnEveryTransport(certificates);
const sshd = await startSshd();
const bridge = await startDatagramBridge(join(certificates.directory, 'dgram'), snmpd.port);
afterAll(async () => {
  await Promise.all([snmpd.close(), sshd.close(), bridge.close()]);
  certificates.close();
});

const addresses = { ...snmpd.addresses, dgram: bridge.address, ssh: sshd.address };
const isSecure = (address: string) => /^(d?tls|ssh)/.test(address);

const targetFor = (address: string): Target => ({
  endpoint: parseAddress(address),
  credentials: isSecure(address) ? TSM_CREDENTIALS : V2C,
  timeoutMs: 10_000,
  retries: 0,
  tls: { ...certificates.settings, minVersion: address.startsWith('tls') ? 'tls1' : undefined },
  ssh: sshd.settings,
});

function request(address: string, id: number) {
  const pdu = { ...GET_SYS_NAME, requestId: id, varbinds: [{ oid: SNMP_ENGINE_ID, value: NULL }] };
  if (!isSecure(address)) {
    return encodeCommunityMessage({ version: '2c', community: Buffer.from('public'), pdu });
  }
  return encodeTsmMessage(
    { messageId: id, maxSize: 8192, level: 'authPriv', reportable: true },
    { contextEngineId: LOCAL_ENGINE_ID, contextName: Buffer.alloc(0), pdu },
  );
}

async function open(address: string, signal = new AbortController().signal) {
  const heard: (number | MibdeckError)[] = [];
  const listener = {
    message(bytes: Uint8Array) {
      const message = decodeMessage(bytes);
      if (message.version === '3') heard.push(message.messageId);
      else if (message.pdu.type === 'Response') heard.push(message.pdu.requestId);
    },
    failure: (error: MibdeckError) => heard.push(error),
  };
  return { heard, transport: closing(await openTransport(targetFor(address), listener, signal)) };
}

describe.each(Object.entries(addresses))('%s', (name, address) => {
  test('carries a session', async () => {
    const session = sessionTo(address, targetFor(address));
    expect(await readSysName(session)).toBe(name === 'ssh' ? SSHD_SYS_NAME : SNMPD.sysName);
  });

  test('delivers each reply to a burst whole, and once', async () => {
    const { transport, heard } = await open(address);
    const ids = [1, 2, 3, 4, 5, 6, 7, 8];
    for (const id of ids) transport.send(request(address, id), false);
    await expect.poll(() => heard.toSorted()).toEqual(ids);
    expect(transport.isSecure ?? false).toBe(isSecure(address));
    expect(transport.fillBytes).toBeGreaterThan(1300);
    expect(transport.fillBytes).toBeLessThanOrEqual(transport.maxMessageBytes);
  });

  test('is silent once closed, and can be opened again', async () => {
    const first = await open(address);
    first.transport.close();
    first.transport.close();
    first.transport.send(request(address, 1), false);
    const second = await open(address);
    second.transport.send(request(address, 2), false);
    await expect.poll(() => second.heard).toEqual([2]);
    expect(first.heard).toEqual([]);
  });

  test('gives up opening when told to', async () => {
    const stop = new AbortController();
    const opening = open(address, stop.signal);
    stop.abort();
    await expect(opening).rejects.toMatchObject({ code: 'cancelled' });
  });

  test('says so when nothing listens', async () => {
    const isPath = address.includes('/');
    const port = await (/^(tcp|tls|ssh)/.test(name) ? freeTcpPort() : freePort());
    const nowhere = isPath ? `${address}.absent` : address.replace(/\d+$/, `${port}`);
    await expect(readSysName(sessionTo(nowhere, targetFor(nowhere)))).rejects.toMatchObject({
      code: isPath ? 'unreachable' : 'port-closed',
    });
  });
});

test('one host and port is another peer on each transport', async () => {
  const peers = [];
  for (const address of Object.values(addresses)) {
    const { transport } = await open(address);
    transport.close();
    peers.push(transport.peer.replace(/:\d+$/, ''));
  }
  expect(new Set(peers).size).toBe(peers.length);
});
