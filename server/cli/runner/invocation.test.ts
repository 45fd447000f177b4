import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { baseDirectory } from '@/server/mib/sources/base';
import { MIBDECK_BIN, runCommand } from '@/test/commands';
import { freePort } from '@/test/ports';
import { SNMPD, startSnmpd } from '@/test/snmpd';

const snmpd = await startSnmpd();
const scratch = mkdtempSync(join(tmpdir(), 'mibdeck-options-'));
afterAll(async () => {
  await snmpd.close();
  rmSync(scratch, { recursive: true });
});

const AGENT = `127.0.0.1:${snmpd.port}`;
const SILENT = `-r0 -t0.05 127.0.0.1:${await freePort()}`;
const NAME = '.1.3.6.1.2.1.1.5.0';
const GET = `${AGENT} ${NAME}`;
const V2C = 'defVersion 2c\ndefCommunity public\n';
const WRONG = 'defVersion 2c\ndefCommunity wrong\nretries 0\n';
const V3 = `defSecurityName ${SNMPD.user}\ndefSecurityLevel authPriv\ndefAuthType SHA-256
defPrivType AES\ndefAuthPassphrase ${SNMPD.authPassphrase}\ndefPassphrase "${SNMPD.privPassphrase}"\n`;
const NAMED = { MIBS: 'SNMPv2-MIB', MIBDIRS: baseDirectory() };

const link = (tool: string) => join(scratch, tool);
for (const verb of ['get', 'walk', 'set', 'translate', 'status']) {
  symlinkSync(MIBDECK_BIN, link(`snmp${verb}`));
}

type Files = string | Record<string, string>;
type Env = Record<string, string | undefined>;

function surround(files: Files, more: Env = {}): Record<string, string> {
  const folder = mkdtempSync(join(scratch, 'conf-'));
  const all = typeof files === 'string' ? { 'snmp.conf': files } : files;
  for (const [name, text] of Object.entries(all)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text.replace('HERE', folder));
  }
  const env = { MIBS: '', SNMPCONFPATH: `${folder}:${folder}/later`, ...more };
  return Object.fromEntries(Object.entries(env).filter(([, value]) => value !== undefined));
}

function ours(line: string, env: Record<string, string>) {
  const [tool = '', ...words] = line.split(' ');
  return runCommand(link(tool), words, env);
}

async function both(line: string, files: Files, more?: Env) {
  const [tool = '', ...words] = line.split(' ');
  const env = surround(files, more);
  const [mine, theirs] = await Promise.all([ours(line, env), runCommand(tool, words, env)]);
  return [mine, { ...theirs, stdout: theirs.stdout.replace(/^Created directory: .*\n/gm, '') }];
}

describe.concurrent('through a link, it does as the real tool does', () => {
  const host = { 'snmp.conf': WRONG, 'hosts/box.conf': `transport ${AGENT}\n${V2C}` };
  const cases: [what: string, line: string, files: Files, env?: Env][] = [
    ['v3 from snmp.conf', `snmpget ${GET}`, V3],
    ['the local file wins', `snmpget ${GET}`, { 'snmp.conf': WRONG, 'snmp.local.conf': V2C }],
    ['the later folder wins', `snmpget ${GET}`, { 'snmp.conf': WRONG, 'later/snmp.conf': V2C }],
    ['a token beats the file', `snmpget -YdefCommunity=public ${GET}`, WRONG],
    ['-c beats a token', `snmpget -c public --defCommunity=wrong ${GET}`, WRONG],
    ['a host file beats a token', `snmpget --defCommunity=wrong box ${NAME}`, host],
    ['-c beats a host file', `snmpget -c wrong -t0.05 box ${NAME}`, host],
    ['the file beats -O', `snmpget -Oq -On ${GET}`, `${V2C}quickPrinting no\noidOutputFormat 3\n`],
    ['printNumericOids', `snmpget ${GET}`, `${V2C}printNumericOids 1\nquickPrinting true\n`],
    ['printNumericOids and -Os', `snmpget -Os ${GET}`, `${V2C}printNumericOids 1\n`, NAMED],
    ['an alias', `snmpget alias:a ${NAME}`, `${V2C}alias a udp:${AGENT}\n`],
    ['defaultPort', `snmpget 127.0.0.1 ${NAME}`, `${V2C}defaultPort ${snmpd.port}\n`],
    [
      'includeFile and includeDir',
      `snmpget ${GET}`,
      { 'snmp.conf': 'includeFile more\n', more: 'includeDir HERE/d\n', 'd/a.conf': V2C },
    ],
    ['snmpapp.conf', `snmpget ${GET}`, { 'snmpapp.conf': `[snmp]\n${V2C}` }],
    ['an unknown token', `snmpget ${GET}`, `${V2C}bogus 1\n`],
    ['noTokenWarnings', `snmpget ${GET}`, `${V2C}noTokenWarnings yes\nbogus 1\n`],
    ['a disabled version', `snmpget --disableSNMPv2c=1 ${GET}`, V2C],
    [
      'mibs and mibdirs',
      `snmpget ${GET}`,
      `${V2C}mibdirs ${baseDirectory()}\nmibs SNMPv2-MIB\nmibs +IF-MIB\n`,
      { MIBS: undefined },
    ],
    ['MIBS beats mibs', `snmpget ${GET}`, `${V2C}mibs NO-SUCH-MIB\n`, NAMED],
    [
      'mibfile',
      `snmpget ${GET}`,
      `${V2C}mibfile ${baseDirectory()}/SNMPv2-MIB.mib\n`,
      { MIBDIRS: baseDirectory() },
    ],
    [
      '-IS and -Is',
      `snmpget -IS SNMPv2-MIB:: -Is .0 ${AGENT} sysName`,
      V2C,
      { ...NAMED, MIBS: '' },
    ],
    ['-Iu', `snmpget -Iu ${AGENT} system.5.0 1.6.0 ${NAME}`, V2C, NAMED],
    ['PREFIX', `snmpwalk -Iu ${AGENT} 5`, V2C, { PREFIX: '.1.3.6.1.2.1.1' }],
    ['noRangeCheck', `snmpset -c private ${GET} i 1`, `${V2C}noRangeCheck yes\n`, NAMED],
    ['translate reads the file', `snmptranslate ${NAME}`, 'oidOutputFormat 1\n', NAMED],
    ['a v1 timeout is not logged', `snmpget -v1 -Ln ${SILENT} ${NAME}`, V2C],
    ['a v2c timeout', `snmpwalk ${SILENT}`, V2C],
    ['a v3 timeout is logged', `snmpget -Lo ${SILENT} ${NAME}`, V3],
    ['an unknown name', `snmpget -LO e ${AGENT} nosuch`, V2C],
    ['a range of priorities', `snmpget -LO0-2 -LEw-c ${AGENT} nosuch`, V2C],
    ['a wrong phrase', `snmpget -Lo -A wrong-phrase ${GET}`, V3],
    ['a short phrase', `snmpget -Lo -A short ${GET}`, V3],
    ['an unknown user', `snmpget -u nobody ${GET}`, V3],
    ['no user', `snmpget ${GET}`, ''],
    ['-D', `snmpget -Dnothing ${GET}`, V2C],
  ];
  test.for(cases)('%s', async ([, line, files, env], { expect }) => {
    const [mine, theirs] = await both(line, files, env);
    expect(mine).toEqual(theirs);
  });

  test.for([
    'snmpget -h',
    'snmpget -H',
    'snmpstatus',
    `snmpget ${AGENT}`,
    `snmpget -v4 ${GET}`,
    `snmpget -l x ${GET}`,
    `snmpget -Lx ${GET}`,
  ])('%s starts with the same line', async (line, { expect }) => {
    const [mine, theirs] = (await both(line, V2C)).map((result) => ({
      ...result,
      stderr: result.stderr.split(/\n| \[OPTIONS/)[0],
      hasUsage: /^USAGE: snmp/m.test(result.stderr),
    }));
    expect(mine).toEqual(theirs);
  });
});

test('-Lf writes the file afresh', async () => {
  const path = join(scratch, 'log');
  writeFileSync(path, 'old\n');
  const result = await ours(
    `snmpget -LF e ${path} --logTimestamp=1 ${AGENT} nosuch`,
    surround(V2C),
  );
  expect(result).toEqual({ code: 1, stdout: '', stderr: '' });
  expect(readFileSync(path, 'utf8')).toMatch(/^[\d-]{10} [\d:]{8} nosuch: Unknown Object .*\n$/);
});

test('-Ls logs with the facility and the priority', async () => {
  const socket = join(scratch, 'syslog');
  const server = createServer().listen(socket);
  const heard = once(server, 'connection').then(([connection]) => once(connection, 'data'));
  const env = surround(V2C, { MIBDECK_SYSLOG_SOCKET: socket });
  expect(await ours(`snmpget -Ls 3 ${AGENT} nosuch`, env)).toMatchObject({ code: 1, stderr: '' });
  expect(String(await heard)).toMatch(/^<155>.* snmpget: nosuch: Unknown Object Identifier/);
  server.close();
});

test('-D and -d show no secret', async () => {
  for (const conf of [V3, V2C]) {
    const { code, stderr } = await ours(`snmpget -DALL -d ${GET}`, surround(conf));
    expect(code).toBe(0);
    expect(stderr).toMatch(/^read_config: .*^transport: .*^init_mib: .*^Sending/ms);
    expect(stderr).not.toMatch(/public|phrase-/);
  }
});

test("a bare name is found despite Debian's empty list of MIBs, and --json prints it", async () => {
  const env = surround(`${V2C}mibs :\n`, { MIBS: undefined });
  const { stdout } = await ours(`snmpget --json ${AGENT} sysName.0`, env);
  expect(JSON.parse(stdout)).toMatchObject({ oid: NAME.slice(1), value: SNMPD.sysName });
});

test('it ends quietly when its log goes to a closed pipe', async () => {
  const env = { ...process.env, ...surround(V2C) };
  const child = spawn(link('snmpwalk'), ['-d', AGENT, '.1.3.6.1.2.1.1'], { env });
  child.stderr.destroy();
  child.stdout.resume();
  expect(await once(child, 'exit')).toEqual([0, null]);
});
