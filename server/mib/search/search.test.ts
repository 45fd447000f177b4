import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fixtureMibs } from '@/test/fixtures/mibs';
import { oid } from '@/test/snmp';
import { storeAndOpen } from '@/test/trees';
import { resolveName } from '../names';
import { deepestNode } from '../tree';
import { Census } from './census';
import { buildIndex } from './index';
import { search } from './search';

const mib = storeAndOpen(fixtureMibs).opened;
const index = [...buildIndex(mib)].at(-1)!;
const find = (text: string, limit = 10) =>
  search(mib, index, text, limit).map(({ node, ...how }) => ({ name: node.name, ...how }));

describe('search', () => {
  test.each([
    ['ifspeed', 'ifSpeed', 'name'],
    ['mib-2', 'mib-2', 'name'],
    ['if oper status', 'ifOperStatus', 'name'],
    ['IF-MIB::ifAli', 'ifAlias', 'name'],
    ['sysName.0', 'sysName', 'name'],
    ['lowerLayerDown', 'ifOperStatus', 'label'],
    ['telephone closet', 'sysLocation', 'description'],
    ['.1.3.6.1.2.1.2.2.1.2.7', 'ifDescr', 'oid'],
  ])('for "%s" puts %s first', (text, name, matched) => {
    expect(find(text)[0]).toMatchObject({ name, matched });
  });

  test('ranks names before descriptions, and keeps to the limit', () => {
    const kinds = find('speed', 200).map(({ matched }) => matched);
    expect(kinds.lastIndexOf('name')).toBeLessThan(kinds.indexOf('description'));
    expect(find('speed', 2)).toEqual(find('speed', 200).slice(0, 2));
  });

  test('shows what matched', () => {
    expect(find('lowerlayerdown')[0]!.excerpt).toBe('lowerLayerDown(7)');
    expect(find('closet')[0]!.excerpt).toContain('telephone closet');
  });

  test('takes the start of an OID', () => {
    expect(find('1.3.6.1.2.1.2.').map(({ name }) => name)).toEqual([
      'interfaces',
      'ifNumber',
      'ifTable',
    ]);
    expect(find('1.3.6.1.2.1.2.2.1.2').map(({ name }) => name)).toContain('ifSpecific');
  });

  test('finds nothing for nothing, and takes any text', () => {
    expect([find(''), find('qqqq zzzz'), find('NO-MIB::if')]).toEqual([[], [], []]);
    fc.assert(fc.property(fc.string({ unit: 'binary' }), (text) => find(text).length <= 10));
  });
});

test('a census counts by node, and groups what no object describes', () => {
  const census = new Census(mib);
  const found = '2.1.1.5.0 2.1.2.2.1.2.1 2.1.2.2.1.2.2 2.1.99.1.0 4.1.9.1.0 4.1.9.9.2 4.1.2636.1.0';
  for (const each of found.split(' ')) census.add(oid(`1.3.6.1.${each}`));
  const count = (name: string) => census.countOf(deepestNode(mib, resolveName(mib, name))!);
  expect(['mib-2', 'ifTable', 'ifType', 'enterprises'].map(count)).toEqual([4, 2, 0, 3]);
  expect(census.unnamed()).toMatchObject([
    { enterprise: 9, count: 2, example: oid('1.3.6.1.4.1.9.1.0') },
    { oid: oid('1.3.6.1.2.1.99'), enterprise: undefined, count: 1 },
    { enterprise: 2636, count: 1 },
  ]);
});
