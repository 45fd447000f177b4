import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { runCommand, runMibdeck } from '@/test/commands';
import { corpusPath, hasCorpus } from '@/test/corpus';
import { OLD_HOST, SMALL_HOST } from '@/test/fixtures/small-host';
import { startReplay } from '@/test/replay';

const [small, old] = await Promise.all([startReplay(SMALL_HOST), startReplay(OLD_HOST)]);

// snmpdf looks its columns up by name, so it is given just those names.
const mibs = mkdtempSync(join(tmpdir(), 'mibdeck-df-'));
for (const [module, entry, columns] of [
  [
    'HOST-RESOURCES-MIB',
    '2 1 25 2 3 1',
    {
      hrStorageIndex: 1,
      hrStorageDescr: 3,
      hrStorageAllocationUnits: 4,
      hrStorageSize: 5,
      hrStorageUsed: 6,
    },
  ],
  ['UCD-SNMP-MIB', '4 1 2021 9 1', { dskIndex: 1, dskPath: 2, dskTotal: 6, dskUsed: 8 }],
] as const) {
  const lines = Object.entries(columns).map(
    ([name, column]) => `${name} OBJECT IDENTIFIER ::= { iso 3 6 1 ${entry} ${column} }\n`,
  );
  writeFileSync(
    join(mibs, `${module}.txt`),
    `${module} DEFINITIONS ::= BEGIN\n${lines.join('')}END\n`,
  );
}

afterAll(async () => {
  await Promise.all([small.close(), old.close()]);
  rmSync(mibs, { recursive: true });
});

function wordsOf(line: string, port: number) {
  const [verb = '', ...rest] = line.split(' ');
  return [verb, '-v2c', '-c', 'public', ...rest, `127.0.0.1:${port}`];
}

const ours = (line: string, port = small.port) => runMibdeck(wordsOf(line, port), { MIBS: '' });

async function both(line: string, port: number) {
  const [verb, ...args] = wordsOf(line, port);
  const [real, own] = await Promise.all([
    runCommand(`snmp${verb}`, args, { MIBS: '', MIBDIRS: mibs }),
    ours(line, port),
  ]);
  return { own, real: { ...real, stdout: real.stdout.replace(/(->\[0\.0\.0\.0\]):\d+/, '$1:0') } };
}

describe.concurrent('prints what Net-SNMP prints', () => {
  test.for([
    'status',
    'df',
    'df -Ch',
    'df -CH',
    'df -Cu',
    'df -c wrong -t 0.05 -r 0',
    'netstat -Can',
    'netstat -Cn -Cf inet6',
    'netstat -Cnv -Cp udp',
    'netstat -Cn -Cp sctp',
    'netstat -Cibdn',
    'netstat -Con -CI lo',
    'netstat -Crn',
    'netstat -CLrn',
    'netstat -Crn -CR 2',
    'netstat -Csn',
    'netstat -Cssn -Cp icmp',
  ])('%s', async (line) => {
    const { own, real } = await both(line, small.port);
    expect(own).toEqual(real);
  });

  test.for(['df', 'netstat -Can', 'netstat -v1 -Can', 'status -v1'])(
    '%s, of a host with only MIB-II',
    async (line) => {
      const { own, real } = await both(line, old.port);
      expect(own).toEqual(real);
    },
  );

  test.skipIf(!hasCorpus).for([
    ['slackware', 'status', 'df', 'netstat -Can', 'netstat -Cibn', 'netstat -Crn', 'netstat -Csn'],
    ['XP', 'status', 'df', 'netstat -Can'],
    ['cisco-c3750', 'status', 'df', 'netstat -Can'],
  ])('%s', async ([name, ...lines]) => {
    const agent = await startReplay(corpusPath('recordings', `${name}.snmprec.gz`));
    const results = await Promise.all(lines.map((line) => both(line, agent.port)));
    await agent.close();
    for (const [at, { own, real }] of results.entries()) expect(own, lines[at]).toEqual(real);
  });
});

test.concurrent('netstat names hosts and services without -Cn', async () => {
  const { own, real } = await both('netstat -Cp tcp -Cf inet', small.port);
  expect(own).toEqual(real);
  expect(own.stdout).toContain('localhost');
});

test.concurrent('--json gives a record a line, with text decoded and counts whole', async () => {
  const records = async (line: string) =>
    Buffer.from((await ours(`${line} --json`)).stdout, 'latin1')
      .toString()
      .trimEnd()
      .split('\n')
      .map((text) => JSON.parse(text));
  expect((await records('df'))[0]).toMatchObject({ description: 'Mémoire', size: 1_024_356 });
  expect(await records('status')).toMatchObject([{ down: 1, received: 6_000_000_246 }]);
  expect(await records('netstat -Csn -Cp ip6')).toContainEqual({
    protocol: 'ip6',
    counter: 'octets received',
    count: '1152921504606846983',
  });
});

test.concurrent('netstat tells of a silent agent, and refuses an option by name', async () => {
  expect(await ours('netstat -Cn -c wrong -t 0.05 -r 0')).toEqual({
    code: 1,
    stdout: '',
    stderr: `Timeout: No Response from 127.0.0.1:${small.port}\n`,
  });
  expect(await ours('netstat -Cng')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('-Cg'),
  });
});

test.concurrent('netstat reads ipRouteTable where a host has no newer one', async () => {
  expect((await ours('netstat -Crn', old.port)).stdout.split('\n')).toEqual([
    'Routing tables (ipRouteTable)',
    'Destination                Gateway            Flags   Interface',
    'default                    127.0.0.1          <UG>    lo',
    '127.0.0.1                  127.0.0.1          <UHDG>  lo',
    '127.8/16                   127.0.0.1          <U>     lo',
    '',
  ]);
});

test.concurrent('netstat keeps counters with their interface across a hole', async () => {
  const agent = await startReplay(
    OLD_HOST.filter(({ oid }) => !oid.join('.').endsWith('.2.2.1.10.1')),
  );
  const { stdout } = await ours('netstat -Cion', agent.port);
  await agent.close();
  expect(stdout).toMatch(/127\.0\.0\.1 +116\nwan0 +1500 +3000000010 3000000016\n$/);
});
