import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { LIMITS } from '@/lib/limits';
import { parseCommand } from './command';
import { OPTIONAL_OID } from './operands';
import { toTarget } from './options';
import { parseSnmpConf } from './config/snmp-conf';

const scratch = mkdtempSync(join(tmpdir(), 'mibdeck-conf-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const WALK = { operands: OPTIONAL_OID };
const pure = (line: string) => parseCommand(line.split(' '), WALK);

function configured(files: Record<string, string | Buffer>, line = 'box') {
  const folder = mkdtempSync(join(scratch, 'case-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const env = { SNMPCONFPATH: folder };
  const { options, agent, remarks } = parseCommand(line.split(' '), WALK, { env });
  const faults = remarks.filter(({ kind }) => kind !== 'read').map(({ text }) => text);
  return { options, faults, target: () => toTarget(options, agent!, env) };
}

describe('without surroundings', () => {
  test('flags, tokens and operands are read', () => {
    expect(pure('-v2c --defcommunity=x -Yretries=2 -m IF-MIB -Is .0 box ifTable')).toMatchObject({
      options: { version: '2c', community: 'x', retries: 2, mibs: 'IF-MIB', nameSuffix: '.0' },
      agent: 'box',
      operands: ['ifTable'],
    });
  });

  test.each([
    ['-M mibs', '-M'],
    ['-m ./ACME.txt', '-m'],
    ['-Lf log', '-L'],
    ['-DALL', '-D'],
    ['-T our_identity=me', '-T'],
    ['-T peerCert=agent', '-T'],
    ['--MIBFILE=a', '--MIBFILE'],
    ['-YincludeFile=a', '--includeFile'],
    ['--persistentDir=a', '--persistentDir'],
    ['--trustCert=a', '--trustCert'],
  ])('%s is refused by name', (words, option) => {
    expect(() => pure(`${words} box`)).toThrow(
      expect.objectContaining({ code: 'local-option', details: { option } }),
    );
  });

  test.each(['--defComunity=hunter22', '-YdefComunity=hunter22', '--clientSendBuf=hunter22'])(
    '%s is refused without its value',
    (word) => expect(() => pure(`${word} box`)).toThrow(/^The option --\w+ is not supported\.$/),
  );
});

test('sections and prefixes say which lines are ours', () => {
  const text = 'a 1\n[snmpd]\nb 2\n[snmp] c "x \\"y" # why\nd 4\n[SNMP]\n[snmpd] e 5\nf';
  expect(parseSnmpConf(text)).toEqual([
    { line: 1, token: 'a', value: '1' },
    { line: 4, token: 'c', value: 'x "y' },
    { line: 8, token: 'f', value: '' },
  ]);
});

const CLEAN = 'defVersion 2c\ndefCommunity né x\nretries 2\n';
test.each([
  ['CRLF and a mark', `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`],
  ['tabs, quotes and spaces', '\tdefVersion\t"2c" \r  DEFCOMMUNITY \'né x\'\t\rretries 2 # few'],
  ['UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
  ['UTF-16, big-endian with no mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['Latin-1', Buffer.from(CLEAN, 'latin1')],
])('a file with %s reads as a clean one', (_name, text) => {
  expect(configured({ 'snmp.conf': text })).toMatchObject({
    options: { version: '2c', community: 'né x', retries: 2 },
    faults: [],
  });
});

test('defPassphrase fills in for the phrase that has no token', () => {
  const { usm } = configured({
    'snmp.conf': 'defAuthPassphrase own\ndefPassphrase first',
    'hosts/box.conf': 'defPassphrase second',
  }).options;
  expect(usm).toMatchObject({ authPassphrase: 'own', privPassphrase: 'second' });
});

test("dontLoadHostConfig skips the host's file", () => {
  const files = { 'hosts/box.conf': 'retries 9' };
  expect(configured(files).options.retries).toBe(9);
  expect(configured(files, '--dontLoadHostConfig=true box').options.retries).toBe(5);
});

test.each([
  ['yes', 0],
  ['no', 1],
])('--noTokenWarnings=%s holds for a file that is read before it', (word, warnings) => {
  const { faults } = configured({ 'snmp.conf': 'colour red' }, `--noTokenWarnings=${word} box`);
  expect(faults).toHaveLength(warnings);
});

test('the default domain and port hold only where the address has none', () => {
  const files = { 'snmp.conf': 'defDomain snmp tcp\ndefTarget snmp tcp :1161' };
  const endpoint = (agent: string) => configured(files, agent).target().endpoint;
  expect(endpoint('box')).toEqual({ transport: 'tcp', host: 'box', port: 1161 });
  expect(endpoint('udp:box')).toEqual({ transport: 'udp', host: 'box', port: 161 });
});

test('a faulty file is told of, without its secrets, and the rest holds', () => {
  const { options, faults } = configured({
    'snmp.conf': 'includeFile snmp.conf\ndefAuthMasterKey hunter22\nx509CRLFile a\nretries 1',
    'snmp.local.conf': Buffer.alloc(LIMITS.snmpConfBytes + 1, '#'),
  });
  expect(options.retries).toBe(1);
  expect(faults).toEqual([
    expect.stringMatching(/line 1: Error: .* includes itself/),
    expect.stringMatching(/line 2: Error: -3m takes pairs of hex digits\.$/),
    expect.stringMatching(/line 3: Warning: Unsupported token: x509CRLFile/),
    expect.stringMatching(/snmp.local.conf: Error: It is over/),
  ]);
});
