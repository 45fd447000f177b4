import { expect, test } from 'vitest';
import { corpusPath, hasCorpus } from '@/test/corpus';
import { fixtureMibs } from '@/test/fixtures/mibs';
import { storeAndOpen, treeFacts } from '@/test/trees';
import type { MibNode } from '../tree';

test.for([fixtureMibs, ...(hasCorpus ? [corpusPath('mibs/standard')] : [])])(
  'a stored tree opens as it was resolved (%#)',
  (folder) => {
    const { resolved, opened } = storeAndOpen(folder);
    const typeProse = (node: MibNode) => node.syntax?.description;
    expect(treeFacts(opened, typeProse)).toEqual(treeFacts(resolved, typeProse));
    expect(opened.diagnostics).toEqual(resolved.diagnostics);
  },
);

test('names are found alike before and after they are hashed', () => {
  const { resolved, opened } = storeAndOpen(fixtureMibs);
  const names = [...resolved.names.keys()].flatMap((name) => [name, `${name}-not`]);
  const oids = (mib: typeof opened) => names.map((name) => mib.names.get(name)?.dotted);
  expect(names.length).toBeGreaterThan(100);
  expect(oids(opened)).toEqual(oids(resolved));
});
