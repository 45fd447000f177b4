import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runCommand } from '@/test/commands';
import { corpusPath, hasCorpus } from '@/test/corpus';
import { folderWith } from '@/test/fixtures/mibs';
import { SNMPD } from '@/test/snmpd';
import { SENDER_ENGINE_ID, startSnmptrapd } from '@/test/snmptrapd';
import { loadAgentConf } from '../config/file';
import { startDaemon } from './daemon';

const SYSTEM = '.1.3.6.1.2.1.1';
const LAB = '.1.3.6.1.4.1.32473';
const USER = `user ${SNMPD.user} auth hmac-sha256 authkey ${SNMPD.authPassphrase} enckey ${SNMPD.privPassphrase}`;
const V3 = `-v3 -u ${SNMPD.user} -l authPriv -a SHA-256 -A ${SNMPD.authPassphrase} -x AES -X ${SNMPD.privPassphrase}`;

/** Every address is moved to a free port, and `any` to loopback. */
async function start(text: string, folder = folderWith()) {
  writeFileSync(join(folder, 'snmpd.conf'), text);
  const loaded = loadAgentConf(join(folder, 'snmpd.conf'));
  for (const line of loaded.config.listens) {
    Object.assign(line, { port: 0 }, line.host === 'any' && { host: '127.0.0.1' });
  }
  const log: string[] = [];
  const stateFolder = join(folder, 'state');
  const daemon = await startDaemon(loaded, {
    stateFolder,
    log: (line) => log.push(line),
    verbose: true,
  });
  onTestFinished(daemon.close);
  const addresses = log.join().match(/(udp|tcp):[\d.]+:\d+/g)!;
  return { ...daemon, log, addresses, address: addresses[0]! };
}

async function tool(line: string, ...more: string[]) {
  const [program, ...words] = line.split(' ');
  const { stdout, stderr } = await runCommand(program!, ['-On', '-t20', '-r0', ...words, ...more], {
    MIBS: '',
  });
  return (stdout + stderr).trim();
}

test('serves the file in each version, and keeps what was set until the file changes it', async () => {
  const folder = folderWith();
  const text = `listen on 127.0.0.1 snmpv1 snmpv2c snmpv3
    listen on tcp 127.0.0.1 read snmpv2c
    read-only community ro
    read-write community rw
    ${USER}
    system location "Rack 4"
    oid 1.3.6.1.4.1.32473.1 name motd read-write string "hello"
    oid 1.3.6.1.4.1.32473.2 name level read-write integer 1
    oid 1.3.6.1.4.1.32473.3 name fixed read-only integer 3
    oid 1.3.6.1.4.1.32473.4 name hidden read-write integer 4
    blocklist hidden\n`;
  const first = await start(text, folder);
  const [udp, tcp] = first.addresses;
  const values = `${LAB}.1.0 "hello"\n${LAB}.2.0 1\n${LAB}.3.0 3`;
  for (const login of [`-v1 -c ro ${udp}`, `-v2c -c ro ${tcp}`, `${V3} ${udp}`]) {
    expect(await tool(`snmpwalk -Oq ${login} ${LAB}`)).toBe(values);
  }
  expect(await tool(`snmpget -Oqv -v2c -c ro ${udp} ${SYSTEM}.2.0 ${SYSTEM}.4.0`)).toBe(
    `.1.3.6.1.4.1.30155.23.1\n"root@${hostname()}"`,
  );

  const set = (login: string, rest: string) => tool(`snmpset ${login} ${LAB}.2.0 i 7 ${rest}`);
  expect(await set(`-v2c -c rw ${udp}`, `${LAB}.3.0 i 1`)).toContain('notWritable');
  expect(await set(`-v1 -c rw ${udp}`, `${LAB}.1.0 i 1`)).toContain('badValue');
  expect(await set(`-v2c -c rw ${udp}`, `${LAB}.4.0 i 1`)).toContain('noAccess');
  expect(await set(`-v2c -c ro ${udp}`, `${LAB}.1.0 s x`)).toContain('Error in packet');
  expect(await tool(`snmpwalk -Oq -v2c -c ro ${udp} ${LAB}`)).toBe(values);
  await set(`${V3} ${udp}`, `${LAB}.1.0 s bye ${SYSTEM}.6.0 x ff00`);
  await first.close();

  const { address } = await start(text.replace('"hello"', '"edited"'), folder);
  const engine = '.1.3.6.1.6.3.10.2.1';
  const read = await tool(
    `snmpget -Oqv ${V3} ${address} ${LAB}.1.0 ${LAB}.2.0 ${SYSTEM}.6.0 ${engine}.2.0 ${engine}.1.0`,
  );
  const hash = createHash('sha256').update(hostname()).digest('hex').slice(0, 54);
  expect(read.replace(/ \n?/g, '').toLowerCase()).toBe(
    `"edited"\n7\n"ff00"\n2\n"800075cb81${hash}"`,
  );
});

test('snmptrapd gets its traps, in v2c and v3, within each subtree', async () => {
  const receiver = await startSnmptrapd();
  onTestFinished(receiver.close);
  const { address, log } = await start(`listen on 127.0.0.1 snmpv2c snmpv3
    engineid pen 32473 text ${Buffer.from(SENDER_ENGINE_ID.slice(10), 'hex')}
    trap community all
    trap receiver ${receiver.address} oid coldStart snmpv2c source-address 127.0.0.1
    trap receiver 127.0.0.1 port ${receiver.port} oid authenticationFailure user ${SNMPD.user}
    ${USER}`);
  expect(await receiver.next()).toMatch(/community all .*\.1\.3\.6\.1\.6\.3\.1\.1\.5\.1$/);
  await tool(`snmpget -t0.01 -v2c -c wrong ${address} ${LAB}`);
  expect(await receiver.next()).toMatch(/user ops.*\.1\.3\.6\.1\.6\.3\.1\.1\.5\.5$/);
  expect(log).toContain('Rejected a message from 127.0.0.1: unknown-community.');
  const outTraps = `snmpget -Oqv ${V3} ${address} .1.3.6.1.2.1.11.29.0`;
  await expect.poll(() => tool(outTraps)).toBe('2');
});

test('the handler with the longest prefix reads each notification', async () => {
  const folder = folderWith();
  const into = (name: string) => `"sh -c 'cat > ${folder}/${name}.$$'"`;
  const { address, close } = await start(`listen on 127.0.0.1 notify snmpv1 snmpv2c snmpv3
    trap community tr
    read-write community rw
    ${USER}
    trap handle default ${into('any')}
    trap handle 1.3.6.1.4.1.32473 ${into('lab')}`);
  await tool(`snmptrap -v2c -c rw ${address} 9 ${LAB}.9`);
  await tool(`snmptrap -v1 -c tr ${address} ${LAB} 192.0.2.1 6 5 1 ${LAB}.1 s`, 'a\n"$(b)"');
  await tool(`snmptrap ${V3} -e ${SENDER_ENGINE_ID} ${address} 2 ${LAB}.2 ${LAB}.1 x 00ff`);
  expect(await tool(`snmpinform ${V3} ${address} 3 ${LAB}.3 ${LAB}.1 a 192.0.2.9`)).toBe('');
  expect(await tool(`snmpinform -v2c -c tr ${address} 4 .1.3.6.1.6.3.1.1.5.3`)).toBe('');

  const inputs = () =>
    readdirSync(folder)
      .map((name) => name.slice(0, 3) + readFileSync(join(folder, name), 'utf8').replace(/.*/, ''))
      .sort();
  const input = (name: string, uptime: number, trap: string, value?: string) =>
    `${name}\n127.0.0.1\n1.3.6.1.2.1.1.3.0 ${uptime}\n1.3.6.1.6.3.1.1.4.1.0 ${trap.slice(1)}\n${value ? `${LAB.slice(1)}.1 ${value}\n` : ''}`;
  await expect
    .poll(inputs)
    .toEqual([
      input('any', 4, '.1.3.6.1.6.3.1.1.5.3'),
      input('lab', 1, `${LAB}.0.5`, '"a\\n\\"$(b)\\""'),
      input('lab', 2, `${LAB}.2`, '0x00ff'),
      input('lab', 3, `${LAB}.3`, '192.0.2.9'),
    ]);
  await close();
});

test.each(['boots', 'values'])('damaged %s stop the start, and name their file', async (kind) => {
  const folder = folderWith();
  const text = 'listen on 127.0.0.1 snmpv2c\nread-write community rw';
  const { address, close } = await start(text, folder);
  await tool(`snmpset -v2c -c rw ${address} ${SYSTEM}.5.0 s new`);
  await close();
  const name = readdirSync(join(folder, 'state')).find((each) => each.startsWith(kind))!;
  writeFileSync(join(folder, 'state', name), '[null]');
  await expect(start(text, folder)).rejects.toThrow(name);
});

test('a SET that cannot be saved is not made', async () => {
  const folder = folderWith();
  const text = 'listen on 127.0.0.1 snmpv2c\nread-write community rw\nsystem name old';
  const { address, log } = await start(text, folder);
  rmSync(join(folder, 'state'), { recursive: true });
  writeFileSync(join(folder, 'state'), '');
  expect(await tool(`snmpset -v2c -c rw ${address} ${SYSTEM}.5.0 s new`)).toContain('commitFailed');
  expect(await tool(`snmpget -Oqv -v2c -c rw ${address} ${SYSTEM}.5.0`)).toBe('"old"');
  expect(log.at(-1)).toContain('cannot be written');
});

const MANUAL = corpusPath('reference', 'snmpd.conf.5.txt');

test.runIf(hasCorpus && existsSync(MANUAL))("both of the manual's examples run", async () => {
  const examples = readFileSync(MANUAL, 'utf8').split('.Sh EXAMPLES')[1]!;
  // This copy has lost its line ends.
  const [first = '', second = ''] = [...examples.matchAll(/-offset indent(.*?)\.Ed/gs)].map(
    ([, text]) =>
      text!.replace(
        /\s+(?=listen |read-only community|system |(?<!system\s+)oid |seclevel |user )/g,
        '\n',
      ),
  );
  const login = `-Oqv -v2c -c ${/community (\S+)/.exec(first)![1]} ${(await start(first)).address}`;
  const own = '.1.3.6.1.4.1.30155';
  expect(
    await tool(`snmpget ${login} ${SYSTEM}.2.0 ${SYSTEM}.7.0 ${own}.42.1.0 ${own}.42.2.0`),
  ).toBe(`${own}.23.2\n74\n"humppa"\n1`);

  const { address } = await start(second);
  const users = [
    ...second.matchAll(/user "(\w+)" auth hmac-(\w+) authkey "(\w+)" enc (\w+) enckey "(\w+)"/g),
  ];
  expect(users).toHaveLength(3);
  for (const [, name, hmac, authKey, cipher, encKey] of users) {
    const hash = { sha256: 'SHA-256', sha1: 'SHA', md5: 'MD5' }[hmac!];
    const get = (level: string) =>
      tool(
        `snmpget -Oqv -v3 -u ${name} -l ${level} -a ${hash} -A ${authKey} -x ${cipher} -X ${encKey} ${address} ${SYSTEM}.5.0`,
      );
    expect(await get('authPriv')).toBe(`"${hostname()}"`);
  }
});
