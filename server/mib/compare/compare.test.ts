import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareOids, formatOid, parseOid } from '@/lib/oid';
import type { Value, Varbind } from '@/lib/value';
import { loadMib } from '../load';
import { baseDirectory } from '../sources/base';
import { differencesOf, isSameValue } from './differences';
import { Groups } from './groups';
import { isMovement } from './moving';

const mib = loadMib({ directories: [baseDirectory()], modules: ['SNMPv2-MIB', 'IF-MIB'] });
const octets = (text: string): Value => ({ type: 'OctetString', value: Buffer.from(text) });

const side = fc.dictionary(
  fc.array(fc.constantFrom(1, 2, 10), { minLength: 1, maxLength: 3 }).map(formatOid),
  fc.nat(2),
);

function inBatches(values: Record<string, number>, size: number): Varbind[][] {
  const all = Object.entries(values)
    .map(([oid, value]): Varbind => ({ oid: parseOid(oid)!, value: { type: 'Integer', value } }))
    .sort((a, b) => compareOids(a.oid, b.oid));
  // The last batches are empty.
  return all.map((_, at) => all.slice(at * size, (at + 1) * size));
}

test('the merge finds what looking up each OID finds, however the sides are cut', async () => {
  const size = fc.integer({ min: 1, max: 5 });
  const property = fc.asyncProperty(side, side, size, size, async (a, b, sizeA, sizeB) => {
    const found: string[] = [];
    for await (const step of differencesOf(inBatches(a, sizeA), inBatches(b, sizeB))) {
      found.push(...step.differences.map(({ kind, oid }) => `${kind} ${formatOid(oid)}`));
      found.push(...Array<string>(step.same).fill('same'));
    }
    const expected = Object.keys({ ...a, ...b }).map((oid) => {
      if (a[oid] === b[oid]) return 'same';
      return `${oid in a ? (oid in b ? 'changed' : 'removed') : 'added'} ${oid}`;
    });
    expect(found.sort()).toEqual(expected.sort());
  });
  await fc.assert(property, { seed: 10, numRuns: 200 });
});

test.each<[Value, Value, boolean]>([
  [{ type: 'Gauge32', value: 5 }, { type: 'Gauge32', value: 5n }, true],
  [{ type: 'Gauge32', value: 5 }, { type: 'Integer', value: 5 }, false],
  [{ type: 'Counter64', value: 2n ** 63n }, { type: 'Counter64', value: 2n ** 63n + 1n }, false],
  [{ type: 'OpaqueFloat', value: NaN }, { type: 'OpaqueFloat', value: NaN }, true],
  [octets('a'), octets('a\0'), false],
  [{ type: 'Null' }, { type: 'Null' }, true],
])('%o and %o are the same: %s', (a, b, isSame) => expect(isSameValue(a, b)).toBe(isSame));

test.each<[string, string, Value, Value | undefined, boolean]>([
  [
    'a counter of no known MIB',
    '1.3.6.1.4.1.32473.1.0',
    { type: 'Counter64', value: 1n },
    undefined,
    true,
  ],
  [
    'a counter sent as a gauge',
    '1.3.6.1.2.1.2.2.1.10.1',
    { type: 'Gauge32', value: 1 },
    undefined,
    true,
  ],
  ["the host's date", '1.3.6.1.2.1.25.1.2.0', octets('now'), undefined, true],
  ['a speed', '1.3.6.1.2.1.2.2.1.5.1', { type: 'Gauge32', value: 1 }, undefined, false],
  [
    'a counter of another type now',
    '1.3.6.1.2.1.2.2.1.10.1',
    { type: 'Counter32', value: 1 },
    octets(''),
    false,
  ],
])('whether %s is only movement', (_, oid, before, after = before, expected) => {
  expect(isMovement(mib, { kind: 'changed', oid: parseOid(oid)!, before, after })).toBe(expected);
});

test('OIDs are grouped by table, by the parent of scalars, and else by branch', () => {
  const groups = new Groups(mib);
  const nameOf = (arcs: string) =>
    groups.all.at(groups.numberOf(parseOid(`1.3.6.1.${arcs}`)!))!.name;
  expect(
    ['2.1.1.5.0', '2.1.1.9.1.2.1', '2.1.1.6.0', '2.1.2.2.1.2.1', '2.1.2.2.1.99.1'].map(nameOf),
  ).toEqual(['system', 'sysORTable', 'system', 'ifTable', 'ifTable']);
  expect(['2.1.17.1.1.0', '4.1.32473.9.46.1.1', '4.1.32473.9.47.1.1'].map(nameOf)).toEqual([
    'mib-2.17',
    'enterprises.32473.9.46',
    'enterprises.32473.9.47',
  ]);
});
