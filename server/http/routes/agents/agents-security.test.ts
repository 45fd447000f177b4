import { expect, test } from 'vitest';
import { localiseKey, masterKey } from '@/server/snmp/security/usm/keys';
import { makeCertificates } from '@/test/certificates';
import { closing, closingAfterAll } from '@/test/closing';
import { consoleForFile } from '@/test/open-console';
import { SNMPD, startSnmpd } from '@/test/snmpd';
import { SSHD_SYS_NAME, startSshd } from '@/test/sshd';

const { ca, manager, expired } = closingAfterAll(makeCertificates());
const { admin } = await consoleForFile();

const check = async (agent: object) =>
  (await admin.post('/api/agents/test', { agent: { name: 'typed', ...agent } })).body;

test('snmpd is read with a master key, a localised key, and a given engine', async () => {
  const snmpd = closing(await startSnmpd({ config: ['exactEngineID 0x80001f8804616263'] }));
  const master = (phrase: string) => masterKey(SNMPD.authProtocol, Buffer.from(phrase));
  const id = Buffer.from('80001f8804616263', 'hex');
  const agent = {
    address: snmpd.address,
    version: '3',
    securityName: SNMPD.user,
    authProtocol: SNMPD.authProtocol,
    authKeyForm: 'master',
    privKeyForm: 'localised',
    engineId: '80:00:1F:88:04:61:62:63',
    engineBoots: 1,
    engineTime: 0,
    sourceAddress: '127.0.0.1',
    secrets: {
      authPassphrase: 'an idle phrase',
      authKey: `0x${master(SNMPD.authPassphrase).toString('hex')}`,
      privKey: localiseKey(SNMPD.authProtocol, master(SNMPD.privPassphrase), id).toString('hex'),
    },
  };
  expect(await check(agent)).toMatchObject({ ok: true, sysName: SNMPD.sysName });
  expect((await check({ ...agent, authKeyForm: 'passphrase' })).problem.code).toBe('wrong-digest');
});

test('sshd is refused until the host key that it presents is pinned', async () => {
  const sshd = closing(await startSshd());
  const secrets = { sshPrivateKey: sshd.settings.privateKey };
  const agent = { address: sshd.address, sshUser: sshd.settings.user, timeoutMs: 20_000, secrets };
  const { ok, presented } = await check(agent);
  expect([ok, presented]).toEqual([
    false,
    { kind: 'hostKey', fingerprint: sshd.hostKey.fingerprint },
  ]);
  const pinned = await check({ ...agent, sshHostKey: presented.fingerprint });
  expect(pinned).toMatchObject({ ok: true, sysName: SSHD_SYS_NAME });
});

test('a file with a certificate and its key is taken apart, and the key goes with it', async () => {
  const tlsCertificate =
    `\ufeffBag Attributes\n${manager.privateKey}${manager.certificate}`.replaceAll('\n', '\r\n');
  const profile = { name: 'bundle', address: 'tls:127.0.0.1' };
  const { body } = await admin.post('/api/agents', { ...profile, tlsCertificate });
  expect(body).toMatchObject({
    version: '3',
    tlsCertificate: manager.certificate,
    storedSecrets: ['tlsPrivateKey'],
  });

  const edit = async (changes: object) =>
    (await admin.put(`/api/agents/${body.id}`, { ...profile, ...changes })).body;
  expect((await edit({ tlsCertificate: manager.certificate })).storedSecrets).toEqual([
    'tlsPrivateKey',
  ]);
  expect((await edit({ tlsCertificate: expired.certificate })).error.fields).toEqual({
    'secrets.tlsPrivateKey': 'It does not belong to the certificate.',
  });
  expect((await edit({})).storedSecrets).toEqual([]);
});

test('certificates are described by subject and expiry', async () => {
  const describe = async (pem: string) =>
    (await admin.post('/api/agents/certificates', { pem })).body;
  expect((await describe(ca.certificate + expired.certificate)).certificates).toEqual([
    { subject: 'CN=ca', expiresAt: expect.any(String), expired: false },
    { subject: 'CN=expired', expiresAt: expect.any(String), expired: true },
  ]);
  expect((await describe(ca.privateKey)).error.message).toMatch(/private key, not a certificate/);
  expect((await describe(ca.certificate.replace('MII', ''))).error.message).toMatch(
    /cannot be read/,
  );
  expect((await describe('x'.repeat(300_000))).error.message).toMatch(/at most 256 KiB/);
});
