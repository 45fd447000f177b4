import { afterAll, beforeAll, expect, it } from 'vitest';
import type { Value, Varbind } from '@/lib/value';
import { integer, text } from '@/server/agent/mibs/syntax';
import { parseCommand } from '@/server/netsnmp/command';
import { tableTool } from '@/server/netsnmp/tools';
import { runCommand, runMibdeck } from '@/test/commands';
import { listedObjects, startDevice } from '@/test/device';
import { fixtureMibs, loadFixtureMib } from '@/test/fixtures/mibs';
import { BASE_MIBS } from '@/test/fixtures/base-mibs';
import { startReplay } from '@/test/replay';

const { names } = loadFixtureMib();
const cell = (name: string, index: number[], value: Value): Varbind => ({
  oid: [...names.get(name)!.oid, ...index],
  value,
});

const shelves = Array.from({ length: 12 }, (_, at) => {
  const owner = 'o'.repeat(at + 1);
  const index = [1, owner.length, ...Buffer.from(owner), 110];
  return [
    cell('shelfPhase', index, integer(1)),
    cell('shelfOwner', index, text(owner)),
    cell('shelfName', index, text('é\nb')),
    cell('shelfPots', index, at === 3 ? text('\x01') : integer(5 ** at)),
  ];
});
const probe = (host: number) => [1, 4, 192, 0, 2, host, 65, 66, 67, 68, 69, 70];
const varbinds = [
  ...shelves.flat(),
  cell('probeAddressType', probe(2), integer(1)),
  cell('probeReading', probe(1), integer(10)),
  cell('probeReading', probe(2), integer(20)),
  cell('probeEntry', [9, ...probe(3)], integer(30)),
  cell('watchHost', [192, 0, 2, 1, 2, 1, 3, 7], { type: 'TimeTicks', value: 9_000_000 }),
  cell('watchCount', [192, 0, 2, 1, 2, 1, 3, 7], integer(1)),
];

let agent: Awaited<ReturnType<typeof startReplay>>;
beforeAll(async () => void (agent = await startReplay(varbinds)));
afterAll(() => agent.close());

const OPTIONS = ['-M', `${BASE_MIBS}:${fixtureMibs}`, '-m', 'KILN-MIB', '-v2c', '-cpublic', '-t20'];
const wordsOf = (line: string, port = agent.port) => [
  ...OPTIONS,
  `127.0.0.1:${port}`,
  ...line.split(' '),
];
const table = (line: string, port?: number) => runMibdeck(['table', ...wordsOf(line, port)]);

it.concurrent.each([
  'shelfTable',
  'shelfTable -Cib -Os',
  'shelfTable -Cil -Of',
  'shelfTable -CHif →',
  'shelfTable -Cfw , 30',
  'shelfTable -Cw 24',
  'shelfTable -Ciw 45 -Cr 2',
  'shelfTable -Chiw 30',
  'shelfTable -Cicw 8 24',
  'shelfTable -CBlc 5',
  'shelfTable -CiBr 4',
  'shelfTable -Ci -v1',
  'glazeTable',
  'probeTable -Ci',
  'watchTable -Ci',
  'watchTable -v1',
  'shelfPots',
  'kilnName.0',
  'zzzz',
  'shelfTable -cwrong -t0.05 -r0',
])('prints %s as snmptable does', async (line) => {
  const [ours, theirs] = await Promise.all([table(line), runCommand('snmptable', wordsOf(line))]);
  // Net-SNMP complains of the fixture's conformance statements.
  const stderr = theirs.stderr.replace(/^.*: At line \d+ in .*\n/gm, '');
  expect(ours).toEqual({ ...theirs, stderr });
});

it('keeps every cell of a sparse table with GETNEXT', async () => {
  expect((await table('probeTable -CBHf ,')).stdout).toBe('?,?,?,10\nipv4,?,?,20\n');
});

it('sends no GETBULK with -CB, and no more repetitions than -Cr says', async () => {
  const device = await startDevice(varbinds);
  await table('shelfTable -CB', device.port);
  const types = device.requests.splice(0).map(({ type }) => type);
  await table('shelfTable -Cr 2', device.port);
  await device.close();
  expect(new Set(types)).toEqual(new Set(['GetNextRequest']));
  expect(Math.max(...device.requests.map(({ errorIndex }) => errorIndex))).toBe(2);
});

it('stops, as snmptable does, at an agent that repeats itself', async () => {
  const device = await startDevice(listedObjects([varbinds[0]!], 0));
  const words = wordsOf('shelfTable', device.port);
  const [ours, theirs] = [
    await runMibdeck(['table', ...words]),
    await runCommand('snmptable', words),
  ];
  await device.close();
  expect([ours.code, theirs.code]).toEqual([2, 2]);
  expect(ours.stderr).toMatch(/^OID not increasing: /);
  expect(theirs.stderr).toContain(ours.stderr);
});

it('takes -On, and a number joined to its letter', async () => {
  const { stdout } = await table('watchTable -On -CHir5f ,');
  expect(stdout).toMatch(/^192\.0\.2\.1\.2\.1\.3\.7,/);
});

it.each([
  ['shelfTable -Cx', 'Bad option after -C: x'],
  ['shelfTable -Cf', '-Cf needs an argument.'],
  ['shelfTable -Cw 0', '-Cw takes a whole number from 1; not "0".'],
])('refuses the option in %s', (line, reason) => {
  expect(() => parseCommand(['127.0.0.1', ...line.split(' ')], tableTool())).toThrow(reason);
});

it('refuses a second table', async () => {
  const stderr = 'Must have exactly one table name\n';
  expect(await table('shelfTable glazeTable')).toEqual({ code: 1, stdout: '', stderr });
});
