import fc from 'fast-check';
import { expect, test } from 'vitest';
import { folderWith } from '@/test/fixtures/mibs';
import { storeAndOpen } from '@/test/trees';
import { NameArray, NameMap } from './name-map';
import type { MibNode } from './tree';

const NAMES = [...'abcdefgh'];

test('it answers as a Map of the first places does, before and after it is hashed', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...NAMES.slice(1))), (names) => {
      const list = new NameArray<MibNode>(4);
      const firsts = new Map<string, MibNode>();
      names.forEach((name, arc) => {
        const node = { arc } as MibNode;
        list.add(name, node);
        if (!firsts.has(name)) firsts.set(name, node);
      });
      const map = new NameMap(list, true);
      for (let round = 0; round < 6; round++) {
        expect(NAMES.map((name) => map.get(name))).toEqual(NAMES.map((name) => firsts.get(name)));
      }
      expect([map.size, [...map], [...map.keys()], [...map.values()]]).toEqual([
        firsts.size,
        [...firsts],
        [...firsts.keys()],
        [...firsts.values()],
      ]);
    }),
  );
});

test('a shared name stands for the preferred node, whether it is its label or an alias', () => {
  const module = (name: string, arcs: Record<string, number>) => {
    const lines = Object.entries(arcs).map(
      ([label, arc]) => `${label} OBJECT IDENTIFIER ::= { iso 9 ${arc} }`,
    );
    return `${name} DEFINITIONS ::= BEGIN\n${lines.join('\n')}\nEND`;
  };
  // Among equals, the later name is preferred.
  const folder = folderWith({
    c: module('C', { oak: 1, elm: 2 }),
    b: module('B', { ash: 1, elm: 1 }),
    a: module('A', { ash: 3, oak: 4 }),
  });
  for (const { names, modules } of Object.values(storeAndOpen(folder))) {
    const oidsIn = (map: NameMap<MibNode>) =>
      ['oak', 'elm', 'ash'].map((name) => map.get(name)?.dotted);
    expect(oidsIn(names)).toEqual(['1.9.1', '1.9.2', '1.9.1']);
    expect(oidsIn(modules.get('B')!.symbols)).toEqual([undefined, '1.9.1', '1.9.1']);
    expect(oidsIn(modules.get('A')!.symbols)).toEqual(['1.9.4', undefined, '1.9.3']);
  }
});
