import { X509Certificate } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { makeCertificates } from '@/test/certificates';
import { runCommand, runMibdeck } from '@/test/commands';
import { startSnmpdOnEveryTransport } from '@/test/every-transport';
import { SNMPD } from '@/test/snmpd';
import { SSHD_SYS_NAME, startSshd } from '@/test/sshd';
import { applyFlags } from './getopt';
import { defaultTransportOptions, TRANSPORT_FLAGS, transportTarget } from './transport-options';

const certificates = makeCertificates();
const { directory, agent, ca, manager } = certificates;
const snmpd = await startSnmpdOnEveryTransport(certificates);
const sshd = await startSshd();
afterAll(async () => {
  await Promise.all([snmpd.close(), sshd.close()]);
  certificates.close();
});

const configured = join(directory, 'configured');
mkdirSync(configured);
const lines = [
  `\uFEFFalias lab ${snmpd.addresses.dtls6}`,
  '# alias lab nowhere',
  'localCert manager',
  '[snmp] TRUSTCERT ca',
];
writeFileSync(join(configured, 'snmp.conf'), lines.join('\r\n'));

function target(words: string[], address = 'tls:switch-1') {
  const transport = defaultTransportOptions();
  applyFlags(words, TRANSPORT_FLAGS, { transport });
  return transportTarget(transport, address, { SNMPCONFPATH: directory });
}

test('a certificate is found by name, file name, fingerprint or path', () => {
  const { certificate, privateKey } = manager;
  const sha1 = new X509Certificate(certificate).fingerprint;
  for (const specifier of ['manager', 'manager.crt', sha1, manager.fingerprint, manager.path]) {
    const { tls } = target(['-T', `our_identity=${specifier}`]);
    expect(tls).toMatchObject({ certificate, privateKey });
  }
});

test('a file may be in DER or UTF-16', () => {
  const path = join(directory, 'saved');
  const forms = [
    new X509Certificate(agent.certificate).raw,
    Buffer.from(`\uFEFF${agent.certificate}`, 'utf16le'),
    Buffer.from(`\uFEFF${agent.certificate}`, 'utf16le').swap16(),
  ];
  for (const bytes of forms) {
    writeFileSync(path, bytes);
    expect(target([`-TpeerCert=${path}`]).tls?.peerFingerprint).toBe(agent.fingerprint);
  }
});

test.each([
  [['-T', 'localCert'], 'KEY=VALUE'],
  [['-T', 'colour=red'], 'not "colour"'],
  [['-T', 'trustCert=absent'], 'no certificate "absent"'],
  [['-T', `trustCert=${directory}/absent`], 'no such file'],
  [['--tlsMinVersion=ssl3'], 'tls1_2'],
  [['-s', 'eth0'], 'source address'],
])('%j is refused', (words, reason) => {
  expect(() => target(words)).toThrow(reason);
});

test('TSM goes with the secure transports, and with no other', () => {
  expect(target([]).isTsm).toBe(true);
  expect(target(['--defSecurityModel=usm']).isTsm).toBe(false);
  expect(target([], 'public@switch-1')).toMatchObject({ isTsm: false, community: 'public' });
  expect(() => target(['--defSecurityModel=tsm'], 'switch-1')).toThrow('needs a tls:');
});

describe('the built command', () => {
  const env = { SNMPCONFPATH: `${directory}:${configured}`, MIBS: '' };
  const SYS_NAME = '.1.3.6.1.2.1.1.5.0';
  const get = (words: string[], settings = { ...env, SNMPCONFPATH: directory }) =>
    runMibdeck(['get', '-On', '-t', '10', '-r', '0', ...words, SYS_NAME], settings);
  const printed = (name: string) => ({
    code: 0,
    stdout: `${SYS_NAME} = STRING: "${name}"\n`,
    stderr: '',
  });
  const { tcp6, unix, tls, dtls6 } = snmpd.addresses;
  const local = ['-T', 'localCert=manager'];

  test.each([
    ['TCP', ['-v2c', '-c', 'public', '-s', '::1', tcp6]],
    ["bsnmp's stream", ['-v2c', unix.replace('unix:', 'stream::public@')]],
    ['TLS', [...local, '-T', `trust_cert=${ca.path}`, '--tlsMinVersion=tls1', tls]],
    ['DTLS', [...local, '-T', 'trustCert=ca', '-T', 'their_hostname=agent.test', dtls6]],
  ])('reads from snmpd over %s', async (_, words) => {
    expect(await get(words)).toEqual(printed(SNMPD.sysName));
  });

  test('takes an alias and certificates from snmp.conf, and walks as snmpbulkwalk does', async () => {
    const table = '.1.3.6.1.2.1.1.9';
    const ours = await runMibdeck(
      ['bulkwalk', '-On', '-t', '10', '-Cr50', 'alias:lab', table],
      env,
    );
    const words = ['-On', '-v2c', '-t20', '-c', 'public', snmpd.address, table];
    const theirs = await runCommand('snmpbulkwalk', words, { MIBS: '' });
    expect(theirs.stdout.length).toBeGreaterThan(1000);
    expect(ours).toEqual(theirs);
  });

  test('shows the fingerprint of a certificate that is not the expected one', async () => {
    const { code, stderr } = await get([...local, '-T', 'peerCert=stranger', dtls6]);
    expect([code, stderr]).toEqual([1, expect.stringContaining(agent.fingerprint)]);
  });

  test('reads over SSH', async () => {
    const keys = [`-TprivateKey=${sshd.userKey.path}`, `-ThostKey=${sshd.hostKey.path}.pub`];
    const words = [...keys, `-Tusername=${sshd.settings.user}`, sshd.address];
    expect(await get(words)).toEqual(printed(SSHD_SYS_NAME));
  });

  test('agent names a recording that it cannot read', async () => {
    const { code, stderr } = await runMibdeck([
      'agent',
      '--stdio',
      '--replay',
      `${directory}/none`,
    ]);
    expect([code, stderr]).toEqual([1, expect.stringContaining('no such file')]);
  });
});
