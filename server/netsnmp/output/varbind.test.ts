import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compareOids } from '@/lib/oid';
import type { Value, Varbind } from '@/lib/value';
import { readSnmprec } from '@/server/agent/snmprec';
import { loadMib } from '@/server/mib/load';
import { resolveName } from '@/server/mib/names';
import { baseDirectory } from '@/server/mib/sources/base';
import { corpusPath, hasCorpus } from '@/test/corpus';
import { anyValue, fixtureMibs, loadFixtureMib, netSnmpEnvironment } from '@/test/fixtures/mibs';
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
    ...['-v2c', '-cpublic', '-Cr100', '-t5', '-M', directories.join(':')],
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

const octets = (type: 'OctetString' | 'Opaque' | 'IpAddress', bytes: string): Value => ({
  type,
  value: Buffer.from(bytes, 'latin1'),
});

const SAMPLES: Value[] = [
  ...[0, 2, 5, -5, 1234, -1234, 2 ** 31 - 1, -(2 ** 31)].map((value): Value => ({
    type: 'Integer',
    value,
  })),
  ...[0, 42, 123, 8_640_000, 2 ** 32 - 1].flatMap((value): Value[] => [
    { type: 'Gauge32', value },
    { type: 'Counter32', value },
    { type: 'TimeTicks', value },
  ]),
  ...['', 'a', 'say "a\\b"', 'one\r\ntwo\t', 'end "\\\0', 'caf\xc3\xa9', 'caf\xe9', '\0\0'].map(
    (text) => octets('OctetString', text),
  ),
  ...[16, 17, 32].map((length) => octets('OctetString', '\x01'.repeat(length))),
  octets('OctetString', '\xc0\x41'),
  octets('OctetString', '\x02\x0a\x14\x00\x0f\x08\x09'),
  octets('OctetString', '\x07\xe8\x02\x1d\x0d\x05\x09\x00+\x01\x00'),
  octets('Opaque', '\x01\x02\x03'),
  octets('IpAddress', '\xc0\x00\x02\x01'),
  { type: 'Counter64', value: 2n ** 64n - 1n },
  { type: 'ObjectIdentifier', value: [0, 0] },
  { type: 'ObjectIdentifier', value: [2, 999, 1] },
  { type: 'ObjectIdentifier', value: resolveName(mib, 'shelfPots.1."a"."b"') },
  ...[0.5, -1 / 128, 3 / 128, 2 ** 80].map((value): Value => ({ type: 'OpaqueFloat', value })),
  { type: 'OpaqueDouble', value: Math.PI },
  { type: 'OpaqueCounter64', value: 2n ** 40n },
  { type: 'OpaqueUnsigned64', value: 2n ** 40n },
  { type: 'OpaqueInteger64', value: -5n },
  { type: 'Null' },
];

const INSTANCES = [
  ...['shelfPots.2."ann"."top"', 'shelfPots.7.""."a"', 'shelfPots.1.2.34.92.0.200.300'],
  ...['shelfPots.1.9.65', 'shelfPots.1."a"', 'glazeCoats.3."b"."c"', 'shelfEntry.9.1.1.97.98'],
  ...['probeReading.1."192.0.2.1".0:1a:2b:41:42:43', 'probeReading.2."2001:db8::1".1.2.3'],
  ...['probeReading.3."192.0.2.1%258"', 'probeReading.4."fe80::1%3"', 'probeReading.16."a.b"'],
  ...['probeReading.1.3.65.66.67', 'probeReading.0.0.1.2.3.4.5.6.7'],
  ...['watchCount.192.0.2.1.3.1.3.6.500', 'watchCount.192.0.2', 'watchCount.1.1.1.1.9.1'],
  ...['pedalPresses.1.192.0.2.1', 'pedalPresses.2.5', 'pedalAddress.1.1.1.1.1'],
  ...['kiln.0.5', 'kiln.0', 'kiln.9.7', 'kiln.77.1', 'enterprises.32473.9', 'shelfTable.2.1.1.97'],
];

function fixtureVarbinds(): Varbind[] {
  const objects = [...mib.names.get('kilnState')!.children, mib.names.get('pedalAddress')!];
  return [
    ...[...objects.map(({ oid }) => oid), resolveName(mib, 'kiln.50')].flatMap((oid) =>
      SAMPLES.map((value, at) => ({ oid: [...oid, at], value })),
    ),
    ...INSTANCES.map((name) => ({ oid: resolveName(mib, name), value: SAMPLES[1] })),
  ];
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
    fc.property(nodes, fc.array(fc.nat(300)), anyValue, (node, instance, value) => {
      const oid = [...node.oid, ...instance];
      const text = formatVarbind(mib, { oid, value }, {});
      expect(text.startsWith(`${formatName(mib, oid, {})} = `)).toBe(true);
      expect(Buffer.from(text, OUTPUT_ENCODING).toString(OUTPUT_ENCODING)).toBe(text);
    }),
    { numRuns: 3000 },
  );
});
