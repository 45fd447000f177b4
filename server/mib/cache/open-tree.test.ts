import { deserialize, serialize } from 'node:v8';
import { expect, test } from 'vitest';
import { corpusPath, hasCorpus } from '@/test/corpus';
import { fixtureMibs } from '@/test/fixtures/mibs';
import { treeFacts } from '@/test/tree-facts';
import { resolveInSteps } from '../resolve/resolve';
import { atOnce } from '../resolve/steps';
import { ModuleCatalog } from '../sources/catalog';
import type { MibNode } from '../tree';
import { openTree } from './open-tree';
import { packTree } from './pack-tree';

function storeAndOpen(folder: string) {
  const catalog = new ModuleCatalog([folder], {});
  const modules = catalog.withImports(catalog.allNames());
  const sources = new Map(modules.map(({ parsed, source }) => [parsed.name, source]));
  const resolved = atOnce(resolveInSteps(modules, 'newest'));
  const stored = deserialize(serialize(atOnce(packTree(resolved))));
  return { resolved, opened: openTree(stored, (module, span) => sources.get(module)!.read(span)) };
}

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
