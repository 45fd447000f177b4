import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { applyFlags } from '@/server/netsnmp/getopt';
import { MIBDECK_BIN, runCommand, runMibdeck } from '@/test/commands';
import { folderWith } from '@/test/fixtures/mibs';
import { startReplay } from '@/test/replay';
import { text } from '@/test/snmp';
import { parseListenAddress } from './listen';
import { REPLAY_FLAGS, type ReplayOptions } from './options';
import { planDevices } from './plan';

const NAME = '1.3.6.1.2.1.1.5.0';

function plan(...words: string[]): string[] {
  const options: ReplayOptions = {};
  applyFlags(words, REPLAY_FLAGS, options);
  return planDevices(options.simulation!.words).map(
    ({ communities, contexts }) => `${communities.join()}/${contexts.join()}`,
  );
}

describe('the command line', () => {
  const file = () =>
    folderWith({ 'a.snmprec.gz': '', 'b.txt': '', 'LICENSE.txt': '', 'c.pdf': '' });

  test('names each device', () => {
    const folder = file();
    const [a, b] = [
      ['--replay', join(folder, 'a.snmprec.gz')],
      ['--replay', join(folder, 'b.txt')],
    ];
    expect(plan(...a)).toEqual(['public/public']);
    expect(plan(...a, ...b)).toEqual(['a/a', 'b/b']);
    expect(plan('--replay', folder)).toEqual(['a/a', 'b/b']);
    expect(plan(...a, '-cx', '-cy', ...b, '-cz', '--context', 'lab')).toEqual(['x,y/x,y', 'z/lab']);
    expect(plan('-cx', ...a, '-cy', ...b)).toEqual(['x/x', 'y/y']);
    expect(plan('--proxy', '-Cn far -v 1 -c secret 127.0.0.1 .1.3', '-cx')).toEqual(['x/far']);
    expect(() => plan(...a, '-cx', ...b, '-cx')).toThrow('have the same community');
    expect(() => plan('-cx', ...a, ...b, '-cy')).toThrow('Put each -c');
    expect(() => plan('--replay', folder, '-cx')).toThrow('chosen by its own name');
    expect(() => plan('--replay', join(folder, 'none'))).toThrow('no such file');
    expect(() => plan('-cx')).toThrow('Say what to serve');
  });

  test('says where to listen', () => {
    expect(parseListenAddress('1161')).toEqual({ transport: 'udp', host: '127.0.0.1', port: 1161 });
    expect(parseListenAddress('tcp6:[::1]:0')).toEqual({ transport: 'tcp', host: '::1', port: 0 });
    expect(() => parseListenAddress('udp:127.0.0.1:65536')).toThrow('udp:HOST:PORT');
  });
});

test('a damaged recording is refused by file and line', async () => {
  const path = join(folderWith({ 'a.snmprec': `${NAME}|4|a\n1.3.9|2|x\n` }), 'a.snmprec');
  const { code, stderr } = await runMibdeck(['agent', '--replay', path, '--listen', '0']);
  expect(stderr).toContain(`${path}: Line 2 of the recording cannot be read`);
  expect(code).toBe(1);
});

test("Net-SNMP's tools reach each device on one port, in every version", async () => {
  const far = await startReplay([{ oid: NAME.split('.').map(Number), value: text('far') }]);
  onTestFinished(() => far.close());
  const folder = folderWith({
    'core.snmprec': `${NAME}|4|core\n`,
    'edge.txt': 'Welcome\r\nSNMPv2-MIB::sysName.0 = STRING: edge\r\n',
  });
  const user = '-u ops -a SHA-256 -A first-phrase -x AES -X second-phrase'.split(' ');
  const replay = ['--replay', folder, '--write', '-M', folderWith()];
  const proxy = ['--proxy', `-v1 -c public -t 20 127.0.0.1:${far.port}`, '-c', 'far'];
  const listen = ['--listen', 'tcp:127.0.0.1:0', '--listen', 'udp:127.0.0.1:0'];
  const child = spawn(
    process.execPath,
    [MIBDECK_BIN, 'agent', ...replay, ...user, ...proxy, ...listen],
    { env: { HOME: folder, SNMPCONFPATH: folder } },
  );
  onTestFinished(() => void child.kill('SIGKILL'));
  const closed = once(child, 'close');
  let [said, complained] = ['', ''];
  child.stderr.on('data', (bytes) => (complained += bytes));
  await new Promise<void>((resolve, reject) => {
    child.stdout.on('data', (bytes) => /udp:127\S+\n$/.test((said += bytes)) && resolve());
    child.on('close', () => reject(new Error(complained)));
  });
  const [tcp, udp] = Array.from(said.matchAll(/^Listening on (.*)$/gm), (match) => match[1]!);

  async function ask(tool: string, ...words: string[]): Promise<string> {
    const { stdout, stderr } = await runCommand(tool, ['-m', '', '-Oqv', '-t30', '-r0', ...words]);
    return (stdout + stderr).trim();
  }
  const v3 = ['-v3', '-l', 'authPriv', ...user];
  expect(await ask('snmpget', '-v1', '-ccore', udp!, NAME)).toBe('"core"');
  expect(await ask('snmpget', '-v2c', '-cedge', tcp!, NAME)).toBe('"edge"');
  expect(await ask('snmpget', ...v3, udp!, NAME)).toBe('"core"');
  expect(await ask('snmpget', ...v3, '-n', 'far', udp!, NAME)).toBe('"far"');
  expect(await ask('snmpset', ...v3, '-n', 'edge', udp!, NAME, 's', 'new')).toBe('"new"');
  expect(await ask('snmpget', '-v1', '-cedge', udp!, NAME)).toBe('"new"');
  expect(await ask('snmpget', '-v3', '-u', 'ops', udp!, NAME)).not.toContain('core');

  child.kill('SIGTERM');
  expect(await closed).toEqual([0, null]);
  expect(complained).toContain('edge.txt: Line 1 is skipped');
  expect(said + complained).not.toMatch(/phrase|public/);
});
