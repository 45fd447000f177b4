import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compareOids } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { anyUnsoundValue } from '@/test/arbitraries';
import { readSnmprec } from '@/test/recordings';
import { loadMib } from '@/server/mib/load';
import { resolveName } from '@/server/mib/names';
import { baseDirectory } from '@/server/mib/sources/base';
import { corpusPath, hasCorpus } from '@/test/corpus';
import { fixtureMibs, loadFixtureMib, netSnmpEnvironment } from '@/test/fixtures/mibs';
import { fixtureVarbinds } from '@/test/fixtures/varbinds';
import { startReplay } from '@/test/replay';
import { mibModules } from '../mib-search';
import { formatName, formatVarbind, OUTPUT_ENCODING } from '.';

const mib = loadFixtureMib();

async function expectSameAsNetSnmp(
  varbinds: Varbind[],
  directories: string[],
  { modules, numeric }: { modules?: string; numeric?: boolean },
) {
  const sorted = varbinds
    .toSorted((a, b) => compareOids(a.oid, b.oid))
    .filter(({ oid }, at, all) => at === 0 || compareOids(oid, all[at - 1].oid) !== 0);
  const agent = await startReplay(sorted);
  const options = [
    ...['-v2c', '-cpublic', '-Cr100', '-t20', '-M', directories.join(':')],
    ...(modules === undefined ? [] : ['-m', modules]),
    ...(numeric ? ['-On'] : []),
  ];
  const { stdout } = await promisify(execFile)(
    'snmpbulkwalk',
    [...options, `127.0.0.1:${agent.port}`, '.1'],
    { env: netSnmpEnvironment(), encoding: OUTPUT_ENCODING, maxBuffer: 2 ** 28 },
  ).finally(() => agent.close());

  const loaded = loadMib({
    directories,
    modules: mibModules({}, modules),
    precedence: 'first-loaded',
  });
  const end: Varbind = { oid: sorted.at(-1)!.oid, value: { type: 'endOfMibView' } };
  const ours = [...sorted, end]
    .map((varbind) => formatVarbind(loaded, varbind, numeric ? { oidFormat: 'numeric' } : {}))
    .map((text) => `${text}\n`)
    .join('')
    .split('\n');
  const theirs = stdout.split('\n');
  const differences = theirs.flatMap((line, at) =>
    line === ours[at] ? [] : [{ theirs: line, ours: ours[at] }],
  );
  expect(differences.slice(0, 12)).toEqual([]);
  expect(ours.length).toBe(theirs.length);
}

describe('equals snmpbulkwalk', () => {
  test.for([
    { modules: 'KILN-MIB:WHEEL-MIB' },
    { modules: 'KILN-MIB:WHEEL-MIB', numeric: true },
    { modules: '' },
  ])('for every kind of value in every kind of object, with %o', (style) =>
    expectSameAsNetSnmp(fixtureVarbinds(), [baseDirectory(), fixtureMibs], style),
  );

  describe.skipIf(!hasCorpus).each(['XP', 'apc-8641', 'slackware', 'cisco-c3750'])('%s', (name) => {
    test.for([{ modules: 'ALL' }, { modules: 'ALL', numeric: true }, { modules: '' }, {}])(
      'with %o',
      (style) =>
        expectSameAsNetSnmp(
          readSnmprec(corpusPath('recordings', `${name}.snmprec.gz`)),
          [corpusPath('mibs', 'standard')],
          style,
        ),
    );
  });
});

test('words the exceptions of a GET', () => {
  const oid = resolveName(mib, 'sysDescr.1');
  expect(formatVarbind(mib, { oid, value: { type: 'noSuchInstance' } }, {})).toBe(
    'SNMPv2-MIB::sysDescr.1 = No Such Instance currently exists at this OID',
  );
  expect(formatVarbind(mib, { oid, value: { type: 'noSuchObject' } }, {})).toBe(
    'SNMPv2-MIB::sysDescr.1 = No Such Object available on this agent at this OID',
  );
});

test('gives one character per byte for any value of any object', () => {
  const nodes = fc.constantFrom(...mib.modules.get('KILN-MIB')!.symbols.values());
  fc.assert(
    fc.property(nodes, fc.array(fc.nat(300)), anyUnsoundValue, (node, instance, value) => {
      const oid = [...node.oid, ...instance];
      const text = formatVarbind(mib, { oid, value }, {});
      expect(text.startsWith(`${formatName(mib, oid, {})} = `)).toBe(true);
      expect(Buffer.from(text, OUTPUT_ENCODING).toString(OUTPUT_ENCODING)).toBe(text);
    }),
    { numRuns: 3000 },
  );
});
