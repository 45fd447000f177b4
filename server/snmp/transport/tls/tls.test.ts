import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { makeCertificates } from '@/test/certificates';
import { closing } from '@/test/closing';
import { startSnmpdOnEveryTransport } from '@/test/every-transport';
import { loopbackSocket } from '@/test/ports';
import { startSServer } from '@/test/s-server';
import { sessionTo } from '@/test/snmp';
import { loopbackServer } from '@/test/tcp-port';
import { readSysName, TSM_CREDENTIALS } from '@/test/tsm';
import type { Target, TlsSettings } from '../../target';
import { checkTls } from './settings';

const certificates = makeCertificates();
const { agent, ca, otherCa, expired, manager, stranger, settings } = certificates;
afterAll(certificates.close);

const session = (address: string, tls: TlsSettings = {}, target: Partial<Target> = {}) =>
  sessionTo(address, { credentials: TSM_CREDENTIALS, tls: { ...settings, ...tls }, ...target });
const read = (...args: Parameters<typeof session>) => readSysName(session(...args));

const DEMANDS_OURS = ['-Verify', '3', '-verify_return_error', '-verifyCAfile', ca.path];
const NAME = 'lab-s-server';

describe.each(['tls', 'dtls'] as const)('%s', (transport) => {
  test.each<[string, TlsSettings]>([
    ['its CA and address', {}],
    ['its CA and an alternative name', { peerName: 'AGENT.test' }],
    ['its CA and common name', { peerName: 'agent' }],
    ['its own certificate', { trustedCertificates: agent.certificate }],
    ['its fingerprint', { trustedCertificates: '', peerFingerprint: agent.fingerprint }],
  ])('trusts a peer by %s', async (_, tls) => {
    const { address } = await startSServer(transport, agent, DEMANDS_OURS);
    expect(await read(address, tls)).toBe(NAME);
  });

  test.each<[string, typeof agent, TlsSettings]>([
    ['untrusted', stranger, {}],
    ['untrusted', agent, { trustedCertificates: otherCa.certificate }],
    ['wrong-name', agent, { peerName: 'other.test' }],
    ['wrong-name', agent, { peerName: '.test' }],
    ['wrong-fingerprint', agent, { peerFingerprint: manager.fingerprint }],
    ['expired', expired, {}],
    ['no-trust', agent, { trustedCertificates: undefined }],
  ])('refuses a peer as %s, shows its fingerprint and sends nothing', async (reason, own, tls) => {
    const { address, requests } = await startSServer(transport, own);
    await expect(read(address, tls)).rejects.toMatchObject({
      code: 'certificate-refused',
      details: { reason },
      message: expect.stringContaining(own.fingerprint),
    });
    expect(requests).toEqual([]);
  });

  test('says when our certificate is refused', async () => {
    const { address } = await startSServer(transport, agent, DEMANDS_OURS);
    const { certificate, privateKey } = stranger;
    await expect(read(address, { certificate, privateKey })).rejects.toMatchObject({
      code: 'our-certificate-refused',
    });
  });

  test('sends the chain of our certificate, in whatever order it was saved', async () => {
    const middle = certificates.issue(`middle-${transport}`, { by: ca, isCa: true });
    const leaf = certificates.issue(`leaf-${transport}`, { by: middle });
    const { address } = await startSServer(transport, agent, DEMANDS_OURS);
    const certificate = middle.certificate + leaf.certificate;
    expect(await read(address, { certificate, privateKey: leaf.privateKey })).toBe(NAME);
  });

  test('takes version 1.0 only when the floor is lowered', async () => {
    const version = ['-max_protocol', transport === 'tls' ? 'TLSv1' : 'DTLSv1'];
    const start = () => startSServer(transport, agent, [...version, '-cipher', 'ALL:@SECLEVEL=0']);
    await expect(read((await start()).address)).rejects.toMatchObject({ code: 'tls-version' });
    expect(await read((await start()).address, { minVersion: 'tls1' })).toBe(NAME);
  });

  test('keeps to the cipher list', async () => {
    const version = ['-max_protocol', transport === 'tls' ? 'TLSv1.2' : 'DTLSv1.2'];
    const { address } = await startSServer(transport, agent, [...version, '-cipher', 'AES128']);
    await expect(read(address, { algorithms: 'AES256' })).rejects.toMatchObject({
      code: 'handshake-failed',
    });
  });

  test('gives up on a peer that never answers', async () => {
    const port =
      transport === 'tls'
        ? closing(await loopbackServer()).port
        : closing(await loopbackSocket()).address().port;
    await expect(
      read(`${transport}:127.0.0.1:${port}`, {}, { timeoutMs: 100, retries: 1 }),
    ).rejects.toMatchObject({ code: 'connect-timeout', details: { waitedMs: 200 } });
    await expect.poll(clients).toEqual([]);
  });
});

test.each(['-tls1_2', '-tls1_3'])('TLS reads from s_server %s', async (version) => {
  const { address } = await startSServer('tls', agent, [version, ...DEMANDS_OURS]);
  expect(await read(address)).toBe(NAME);
});

test("snmpd's old TLS and wrong certificates are refused", async () => {
  const { addresses } = closing(await startSnmpdOnEveryTransport(certificates));
  await expect(read(addresses.tls)).rejects.toMatchObject({
    code: 'tls-version',
    hint: expect.stringContaining('--tlsMinVersion=tls1'),
  });
  for (const address of [addresses.tls, addresses.dtls6]) {
    const tls: TlsSettings = { minVersion: 'tls1', trustedCertificates: otherCa.certificate };
    await expect(read(address, tls)).rejects.toMatchObject({ details: { reason: 'untrusted' } });
  }
});

test('a port that speaks something else is named as such', async () => {
  const { port } = closing(await loopbackServer((socket) => socket.write('220 ready\r\n')));
  await expect(read(`tls:127.0.0.1:${port}`)).rejects.toThrow('it does not speak TLS');
});

/** The running `s_client` children of this process, as the folders that describe them. */
function clients() {
  return execFileSync('sh', [
    '-c',
    'grep -ls "^PPid:.$0$" /proc/[0-9]*/status; :',
    `${process.pid}`,
  ])
    .toString()
    .split('\n')
    .map((path) => path.replace('/status', ''))
    .filter((folder) => {
      try {
        return readFileSync(`${folder}/cmdline`, 'utf8').includes('s_client');
      } catch {
        return false;
      }
    });
}

test('the DTLS child shows no key, leaves no file, and ends with its transport', async () => {
  await expect.poll(clients).toEqual([]);
  const { address } = await startSServer('dtls', agent);
  const before = readdirSync(certificates.directory);
  vi.stubEnv('TMPDIR', certificates.directory);
  onTestFinished(() => void vi.unstubAllEnvs());
  const open = session(address);
  await readSysName(open);

  expect(clients()).toHaveLength(1);
  expect(readFileSync(`${clients()[0]}/cmdline`, 'utf8')).not.toMatch(/PRIVATE|pass:/);
  expect(readdirSync(certificates.directory)).toEqual(before);
  open.close();
  await expect.poll(clients).toEqual([]);
});

test('DTLS says what it needs when there is no openssl', async () => {
  const { port } = closing(await loopbackSocket()).address();
  vi.stubEnv('PATH', certificates.directory);
  onTestFinished(() => void vi.unstubAllEnvs());
  await expect(read(`dtls:127.0.0.1:${port}`)).rejects.toThrow('DTLS needs the openssl command');
});

describe('checkTls', () => {
  test.each<[string, (pem: string) => string]>([
    ['CRLF and a BOM', (pem) => `\uFEFF${pem.replaceAll('\n', '\r\n')}`],
    ['text around it', (pem) => `Bag Attributes\n  name: x\n${pem}\nRegards`],
    ['indentation', (pem) => pem.replace(/^/gm, '    ')],
    ['its line ends lost', (pem) => pem.replaceAll('\n', ' ')],
    ['the key and certificate in one file', () => manager.privateKey + manager.certificate],
  ])('reads PEM with %s', (_, save) => {
    const { identity } = checkTls({
      certificate: save(manager.certificate),
      privateKey: save(manager.privateKey),
    });
    expect(identity?.chain.map((each) => each.fingerprint256)).toEqual([manager.fingerprint]);
  });

  test('reads a fingerprint in any usual spelling', () => {
    const { fingerprint } = agent;
    const plain = fingerprint.replaceAll(':', '').toLowerCase();
    for (const peerFingerprint of [plain, ` sha256 Fingerprint=${fingerprint}\n`]) {
      expect(checkTls({ peerFingerprint }).fingerprint?.text).toBe(fingerprint);
    }
  });

  const encrypt = ['pkey', '-in', manager.keyPath, '-aes128', '-passout', 'pass:phrase'];
  test.each<[keyof TlsSettings, string, string]>([
    ['certificate', 'hello', 'no PEM certificate'],
    ['certificate', manager.certificate.replace(/\n.{8}/, '\n'), 'damaged'],
    ['certificate', '', 'no certificate'],
    ['privateKey', '', 'needs its key'],
    ['privateKey', agent.privateKey, 'does not belong'],
    ['privateKey', execFileSync('openssl', encrypt).toString(), 'encrypted'],
    ['trustedCertificates', manager.privateKey, 'no PEM certificate'],
    ['peerFingerprint', 'AB:CD', 'hash in hex'],
    ['algorithms', 'NO-SUCH-CIPHER', 'selects no cipher'],
  ])('names a bad %s', (field, value, reason) => {
    expect(() => checkTls({ ...settings, [field]: value })).toThrow(
      expect.objectContaining({ details: { field, reason: expect.stringContaining(reason) } }),
    );
  });
});
