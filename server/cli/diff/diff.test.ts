import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import type { DifferenceRow } from '@/lib/api/compare';
import { runCommand, runMibdeck } from '@/test/commands';
import { corpusPath, hasCorpus } from '@/test/corpus';
import { startReplay } from '@/test/replay';

const folder = mkdtempSync(join(tmpdir(), 'mibdeck-diff-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name: string, contents: string | Buffer): string {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

const diff = (...words: string[]) => runMibdeck(['diff', ...words]);

const before = file(
  'before.snmprec',
  `1.3.6.1.2.1.1.3.0|67|100
1.3.6.1.2.1.1.5.0|4|core
1.3.6.1.2.1.2.2.1.6.1|4x|00005e005301
1.3.6.1.2.1.2.2.1.8.1|2|1
1.3.6.1.2.1.2.2.1.8.2|2|1
`,
);
const RESPELLED = `admin@host:~$ snmpwalk -v2c core
IF-MIB::ifOperStatus.2 = INTEGER: up(1)
iso.3.6.1.2.1.1.3.0 = Timeticks: (100) 0:00:01.00
.1.3.6.1.2.1.1.5.0 = Hex-STRING: 63 6F 72 65
IF-MIB::ifPhysAddress.1 = STRING: 0:0:5e:0:53:1
IF-MIB::ifOperStatus.1 = INTEGER: 1
`;

describe.concurrent('mibdeck diff', () => {
  test('spelling, order and encoding are no difference', async () => {
    const text = Buffer.from(`\ufeff${RESPELLED.replaceAll('\n', '\r\n')}`, 'utf16le');
    const { code, stdout, stderr } = await diff(before, file('same.gz', gzipSync(text)));
    expect([code, stdout]).toEqual([0, '']);
    expect(stderr).toContain('same.gz: Line 1 is skipped');
  });

  test('prints what was removed, changed and added, as -O says', async () => {
    const text = RESPELLED.replace('Status.2', 'Status.10').replace(': 1\n', ': 2\n');
    const after = file('after.txt', text.replace('(100) 0:00:01', '(200) 0:00:02'));
    expect(await diff('-Osq', '--hide-counters', before, after)).toMatchObject({
      code: 1,
      stdout:
        '- ifOperStatus.1 up\n+ ifOperStatus.1 down\n- ifOperStatus.2 up\n+ ifOperStatus.10 up\n',
    });
    expect(await diff('-Ont', '--subtree', 'system', before, after)).toMatchObject({
      code: 1,
      stdout: '- .1.3.6.1.2.1.1.3.0 = 100\n+ .1.3.6.1.2.1.1.3.0 = 200\n',
    });
  });

  test('shows what printing hides, and no control character', async () => {
    const [a, b] = ['2|5\n1.3.6.1.2.1.1.5.0|4|a', '66|5\n1.3.6.1.2.1.1.5.0|4x|610d0a62'].map(
      (rest, at) => file(`alike-${at}`, `1.3.9.1|${rest}\n`),
    );
    expect((await diff('-Onq', a!, b!)).stdout.split('\n')).toEqual([
      '- .1.3.6.1.2.1.1.5.0 a',
      '+ .1.3.6.1.2.1.1.5.0 a\\x0d',
      '+ b',
      '- .1.3.9.1 5 [Integer 5]',
      '+ .1.3.9.1 5 [Gauge32 5]',
      '',
    ]);
  });

  test.for([
    [[before], 'two saved walks'],
    [[before, join(folder, 'none')], 'none cannot be read'],
    [[before, file('empty', '')], 'empty: The recording has no varbinds'],
    [[before, file('lost', `${RESPELLED}NO-MIB::thing.0 = INTEGER: 1\n`)], 'Line 7 cannot be read'],
    [
      [before, file('cut', '.1.3.6.1.2.1.1.3.0 = Timeticks: (100)\nTimeout: No Response from a\n')],
      'ended early',
    ],
  ] as const)('exits with 2 for trouble %#', async ([words, said]) => {
    expect(await diff(...words)).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(said),
    });
  });
});

/** What docs/agent/saved-walks.md lists as lost from text that was printed with no MIB. */
function isKnownLoss({ before: was, after: is }: DifferenceRow): boolean {
  if (!was || !is) return false;
  if (was.type === 'OpaqueFloat') return Math.abs(Number(was.raw) - Number(is.raw)) < 1e-6;
  const isNarrow = ['Counter32', 'Gauge32', 'TimeTicks'].includes(was.type) && was.type === is.type;
  return isNarrow && BigInt(was.raw) % 2n ** 32n === BigInt(is.raw);
}

describe.skipIf(!hasCorpus)('a recording, walked into text by snmpbulkwalk', () => {
  const names =
    hasCorpus && process.env.MIBDECK_DIFFERENTIAL !== undefined
      ? readdirSync(corpusPath('recordings')).filter((name) => name.endsWith('.gz'))
      : ['XP.snmprec.gz', 'apc-8641.snmprec.gz'];

  test.for(names)('%s does not differ from itself', async (name) => {
    const recording = corpusPath('recordings', name);
    const agent = await startReplay(recording, { maxMessageBytes: 60_000 });
    const words = ['-v2c', '-cpublic', '-Cr200', '-t20', '-m', '', `127.0.0.1:${agent.port}`, '.1'];
    const walk = await runCommand('snmpbulkwalk', words).finally(() => agent.close());
    const text = file(`${name}.txt`, Buffer.from(walk.stdout, 'latin1'));

    const { code, stdout, stderr } = await diff('--json', recording, text);
    const rows: DifferenceRow[] = stdout
      .split('\n')
      .flatMap((line) => (line ? JSON.parse(line) : []));
    expect(rows.filter((row) => !isKnownLoss(row)).slice(0, 4)).toEqual([]);
    expect(stderr).not.toContain('cannot be read');
    expect(code).toBe(rows.length > 0 ? 1 : 0);
  });
});
