import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import type { Value } from '@/lib/value';
import { listenUdp } from '@/server/agent/listen';
import { createResponder } from '@/server/agent/responder';
import { MIBDECK_BIN, runMibdeck } from '@/test/commands';
import { SMALL_HOST } from '@/test/fixtures/small-host';
import { startReplay } from '@/test/replay';
import { startSnmpd } from '@/test/snmpd';

const home = mkdtempSync(join(tmpdir(), 'mibdeck-home-'));
afterAll(() => rmSync(home, { recursive: true }));

writeFileSync(join(home, 'oids'), '# Counters\n\n1.3.6.1.2.1.1.11.0\n');

function start(isReal: boolean, verb: string, args: string[]) {
  const env = {
    ...process.env,
    MIBS: '',
    HOME: home,
    SNMPCONFPATH: home,
    SNMP_PERSISTENT_DIR: home,
  };
  const child = isReal
    ? spawn('stdbuf', ['-oL', `snmp${verb}`, ...args], { env, cwd: home })
    : spawn(process.execPath, [MIBDECK_BIN, verb, ...args], { env, cwd: home });
  child.stderr.resume();
  return child;
}

/** The first lines of a delta, of an agent whose values move on at each reading. */
async function watch(isReal: boolean, line: string, count: number) {
  const steps: Record<number, (poll: number) => Value> = {
    3: (poll) => ({ type: 'TimeTicks', value: 300 * poll }),
    11: (poll) => ({ type: 'Counter32', value: (2 ** 32 - 5 + 20 * poll) % 2 ** 32 }),
    12: (poll) => ({ type: 'Counter64', value: 2n ** 60n * BigInt(poll) }),
    13: (poll) => ({ type: 'Gauge32', value: 100 + poll }),
  };
  const polls = new Map<number, number>();
  const get = (oid: readonly number[]) => {
    const arc = oid.at(-2)!;
    const poll = polls.get(arc) ?? 0;
    polls.set(arc, poll + 1);
    return steps[arc]!(poll);
  };
  const agent = await listenUdp(
    createResponder({ get, after: () => () => undefined }, { community: 'public' }),
  );
  const words = line.replace(/#(\d+)/g, '1.3.6.1.2.1.1.$1.0').split(' ');
  const child = start(isReal, 'delta', [
    '-v2c',
    '-cpublic',
    '-t20',
    `127.0.0.1:${agent.port}`,
    ...words,
  ]);
  let text = '';
  for await (const chunk of child.stdout) if ((text += chunk).split('\n').length > count) break;
  child.kill();
  await agent.close();
  const lines = text.replace(`:${agent.port}`, '').split('\n').slice(0, count);
  return lines.map((one) => one.replace(/^\[\d\d:\d\d:\d\d \d+\/\d+\]/, '[time]'));
}

test.concurrent.for([
  ['-Cv 1 #11 #12', 2],
  ['-Cs -Cm -CS #11 #13', 3],
  ['-Ct -Cm #11', 1],
  ['-CP 1 -Cm -CF oids -CS -CL All #13', 3],
  ['-CT -Cs -CS #11 #13', 2],
] as const)('delta %s prints what snmpdelta prints', async ([line, count]) => {
  const [real, own] = await Promise.all([watch(true, line, count), watch(false, line, count)]);
  expect(real.at(-1)).toMatch(/\d/);
  expect(own).toEqual(real);
});

test.concurrent('delta --json gives the change across a wrap', async () => {
  const [line = ''] = await watch(false, '--json -Ct #11', 1);
  expect(JSON.parse(line)).toMatchObject({ delta: '20', perSecond: 20 / 3 });
});

test.concurrent('delta -Cl adds to a file for each OID, and one for the sum', async () => {
  const agent = await startReplay(SMALL_HOST);
  const address = `127.0.0.1:${agent.port}`;
  const words = `-v2c -cpublic -On -ClSL All ${address} 1.3.6.1.2.1.1.3.0`;
  const child = start(false, 'delta', words.split(' '));
  const read = (name: string) => readFileSync(join(home, `${address}-${name}`), 'utf8');
  try {
    await expect.poll(() => read('All')).toMatch(/^All \/1 sec: 0\n/);
    expect(read('.1.3.6.1.2.1.1.3.0')).toMatch(/^\.1\.3\.6\.1\.2\.1\.1\.3\.0 \/1 sec: 0\n/);
  } finally {
    child.kill();
    await agent.close();
  }
});

test.concurrent('netstat -Cw prints what snmpnetstat prints', async () => {
  const agent = await startReplay(SMALL_HOST);
  async function firstLines(isReal: boolean) {
    const words = `-v2c -cpublic -Cnd -CI lo -Cw 1 127.0.0.1:${agent.port}`;
    const child = start(isReal, 'netstat', words.split(' '));
    let text = '';
    for await (const chunk of child.stdout) if ((text += chunk).split('\n').length > 3) break;
    child.kill();
    return text.split('\n').slice(0, 3);
  }
  const [real, own] = await Promise.all([firstLines(true), firstLines(false)]);
  await agent.close();
  expect(real[2]).toMatch(/\d/);
  expect(own).toEqual(real);
});

test.concurrent('test holds the conversation that snmptest holds', async () => {
  const agent = await startSnmpd();
  const typed =
    '|#5.0|#6.0|||$S|#4.0|z|#4.0|s|Ana||#5.0|s|x||$N|#4||$B|#4||#5||2|$G|no-such|$X|$T|#4.0|s|x||$I|$G|$QP|#4.0||$Q|';
  async function converse(isReal: boolean) {
    const child = start(isReal, 'test', ['-v2c', '-cprivate', agent.address]);
    child.stdin.end(typed.replaceAll('#', '1.3.6.1.2.1.1.').replaceAll('|', '\n'));
    let text = '';
    child.stdout.on('data', (chunk) => (text += chunk));
    const [code] = await once(child, 'close');
    return { code, text: text.replace(/(?<=\[0\.0\.0\.0\]:)\d+|(?<=requestid 0x)\w+/g, '') };
  }
  const [own, real] = [await converse(false), await converse(true)];
  const json = await runMibdeck(['test', '--json', '-v2c', '-cpublic', agent.address]);
  await agent.close();
  expect(own).toEqual(real);
  expect(own.text).toContain('"Ana"');
  expect(json).toMatchObject({ code: 1, stderr: expect.stringContaining('--json') });
});
