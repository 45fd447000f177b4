import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { formatOid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { loadMib } from '@/server/mib/load';
import { baseDirectory } from '@/server/mib/sources/base';
import { deepestNode, type Mib } from '@/server/mib/tree';
import { runCommand } from '@/test/commands';
import { corpusPath, hasCorpus } from '@/test/corpus';
import { parseSavedWalk, readSnmprec } from '@/test/recordings';
import { startReplay } from '@/test/replay';
import { formatVarbind } from '../output';
import { formatSnmprecLine } from './snmprec-line';

/** Every recording in every style takes minutes. */
const isFull = process.env.MIBDECK_DIFFERENTIAL !== undefined;

/** Past a date's last field, its bytes are printed with nothing between them. */
const OVERLONG_DATE = /STRING: \d+-\d+-\d+,.*:\d{4,}$/;

async function walked(varbinds: Varbind[], options: string[]): Promise<string> {
  const agent = await startReplay(varbinds, { maxMessageBytes: 60_000 });
  const words = ['-v2c', '-cpublic', '-Cr200', '-t20', ...options, `127.0.0.1:${agent.port}`, '.1'];
  const { code, stdout } = await runCommand('snmpbulkwalk', words).finally(() => agent.close());
  expect(code).toBe(0);
  return stdout;
}

/** What docs/agent/saved-walks.md lists as lost from a value. */
function isKnownLoss(mib: Mib, original: Varbind, read: Varbind): boolean {
  const { value } = original;
  if (formatVarbind(mib, original, {}) !== formatVarbind(mib, read, {})) return false;
  if (value.type === 'OpaqueFloat' || value.type === 'OpaqueDouble') return true;
  if (value.type === 'Counter32' || value.type === 'Gauge32' || value.type === 'TimeTicks') {
    return value.value >= 2 ** 32;
  }
  const hint = deepestNode(mib, original.oid)?.syntax?.displayHint;
  if (value.type !== 'OctetString' || hint === undefined) return false;
  return value.value.includes(0) || /[2-9][dxo]/.test(hint);
}

async function expectRoundTrip(varbinds: Varbind[], mib: Mib, options: string[]) {
  const originals = new Map(varbinds.toReversed().map((each) => [formatOid(each.oid), each]));
  const text = await walked(varbinds, options);
  const read = parseSavedWalk(text, mib);
  const differences = read.varbinds.flatMap((varbind) => {
    const original = originals.get(formatOid(varbind.oid));
    const [was, is] = [original && formatSnmprecLine(original), formatSnmprecLine(varbind)];
    return was === is || (original && isKnownLoss(mib, original, varbind)) ? [] : [{ was, is }];
  });
  expect(differences.slice(0, 4)).toEqual([]);
  const hasIndexesAsText = options.includes('ALL') && !/-O\w*[nb]/.test(options.join(' '));
  const lines = text.split('\n');
  const unexpected = read.remarks.filter(
    ({ line, reason }) =>
      !(hasIndexesAsText && reason.includes('unprintable bytes')) &&
      !OVERLONG_DATE.test(lines[line - 1]!),
  );
  expect(unexpected.slice(0, 4)).toEqual([]);
  expect(read.varbinds.length + read.remarks.length).toBe(originals.size);
}

describe.skipIf(!hasCorpus)('a recording, walked into text, reads as it was', () => {
  const standard = corpusPath('mibs', 'standard');
  let mib: Mib | undefined;
  const files =
    isFull && hasCorpus
      ? readdirSync(corpusPath('recordings')).filter((name) => name.endsWith('.gz'))
      : ['slackware.snmprec.gz'];
  const styles = ['-OS', '-On', ...(isFull ? ['-Ob', '-OfeT', '-OtU'] : [])];

  describe.each(files)('%s', (file) => {
    test.for([['-m', '', '-OS'], ...styles.map((style) => ['-m', 'ALL', style])])(
      'with %s %s %s',
      isFull ? { timeout: 600_000 } : {},
      (options) => {
        mib ??= loadMib({ directories: [standard], modules: 'ALL', precedence: 'first-loaded' });
        const varbinds = readSnmprec(corpusPath('recordings', file));
        return expectRoundTrip(varbinds, mib, ['-M', standard, ...options]);
      },
    );
  });
});

describe('a small switch, walked into text, reads as it was', () => {
  const modules = ['SNMPv2-MIB', 'IF-MIB', 'RFC1213-MIB'];
  const mib = loadMib({ directories: [baseDirectory()], modules });
  const { varbinds } = parseSavedWalk(
    `1.3.6.1.2.1.1.1.0|4x|${Buffer.from('One "1"\r\n\r\nx = 2\\\n').toString('hex')}
     1.3.6.1.2.1.1.2.0|6|1.3.6.1.4.1.32473.1
     1.3.6.1.2.1.1.3.0|67|123456789
     1.3.6.1.2.1.1.4.0|4|
     1.3.6.1.2.1.2.2.1.5.1|66|1000000000
     1.3.6.1.2.1.2.2.1.6.1|4x|00005e00530a
     1.3.6.1.2.1.2.2.1.7.1|2|2
     1.3.6.1.2.1.4.20.1.1.192.0.2.1|64|192.0.2.1
     1.3.6.1.2.1.31.1.1.1.6.1|70|18446744073709551615
     1.3.6.1.4.1.32473.1.0|4x|${'00ff'.repeat(20)}
     1.3.6.1.4.1.32473.2.0|4x|${Buffer.from('"a"\n\n00 11\\').toString('hex')}
     1.3.6.1.4.1.32473.3.0|68x|9f78043fc00000`,
  );

  test.for(['-OS', '-On', '-Of', '-Oset', '-OuT', '-Oq', '-OQn', '-Oqet', '-OX', '-OE0', '-Ih'])(
    'with %s',
    (style) =>
      expectRoundTrip(varbinds, mib, ['-M', baseDirectory(), '-m', modules.join(':'), style]),
  );
  test('with no MIB', () => expectRoundTrip(varbinds, mib, ['-m', '']));
});
