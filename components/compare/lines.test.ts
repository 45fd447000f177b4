import { expect, test } from 'vitest';
import type { DifferenceGroup } from '@/lib/api/compare';
import { lineCount, locate, sectionsOf } from './lines';

const group = (name: string, added: number, changed: number): DifferenceGroup => {
  return { id: name, oid: '1', name, kind: 'table', added, changed, removed: 0, hidden: 1 };
};

test('each group that has rows gets a heading before them', () => {
  const groups = [group('a', 1, 1), group('b', 0, 0), group('c', 0, 1)];
  const linesOf = (kind: 'added' | null) => {
    const sections = sectionsOf(groups, kind);
    return Array.from({ length: lineCount(sections) }, (_, line) => {
      const { heading, row } = locate(sections, line);
      return heading?.group.name ?? row;
    });
  };
  expect(linesOf(null)).toEqual(['a', 0, 1, 'c', 2]);
  expect(linesOf('added')).toEqual(['a', 0]);
});
