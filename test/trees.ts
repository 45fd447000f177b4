import { deserialize, serialize } from 'node:v8';
import { openTree } from '@/server/mib/cache/open-tree';
import { packTree } from '@/server/mib/cache/pack-tree';
import { resolveInSteps } from '@/server/mib/resolve/resolve';
import { atOnce } from '@/server/mib/resolve/steps';
import { ModuleCatalog } from '@/server/mib/sources/catalog';
import type { Syntax } from '@/server/mib/syntax';
import type { Mib, MibNode, Reference } from '@/server/mib/tree';

const ofSyntax = (syntax: Syntax | undefined) =>
  syntax && [
    [syntax.name, syntax.base, syntax.displayHint, syntax.conventions],
    [syntax.namedNumbers, syntax.ranges, syntax.sizes],
  ];
const ofReference = ({ name, node }: Reference) => [name, node?.dotted, node?.module];
const ofNames = (names: Mib['names']) => [...names].map(([name, { dotted }]) => [name, dotted]);

/** All that a tree says, as lines, for comparing two ways of holding it. */
export function treeFacts(mib: Mib, more: (node: MibNode) => unknown = () => null) {
  const ofNode = (node: MibNode): unknown[] => [
    [node.dotted, node.name, node.named, node.module, node.introducedBy, node.kind],
    [node.access, node.status, node.units, node.description, node.defaultValue, node.reference],
    [node.augments && ofReference(node.augments), node.objects?.map(ofReference)],
    [node.dotted, ofSyntax(node.syntax), more(node)],
    [
      node.dotted,
      node.index?.map((part) => [ofReference(part), part.implied, ofSyntax(part.syntax)]),
    ],
    ...node.children.flatMap(ofNode),
  ];
  const modules = [...mib.modules.values()].map(({ symbols, ...rest }) => [rest, ofNames(symbols)]);
  const facts = [...mib.roots.flatMap(ofNode), ofNames(mib.names), ...modules];
  return facts.map((fact) => JSON.stringify(fact));
}

/** All of these folders' modules, as resolved and as the console holds them. */
export function storeAndOpen(...folders: string[]) {
  const catalog = new ModuleCatalog(folders, {});
  const modules = catalog.withImports(catalog.allNames());
  const sources = new Map(modules.map(({ parsed, source }) => [parsed.name, source]));
  const resolved = atOnce(resolveInSteps(modules, 'newest'));
  const stored = deserialize(serialize(atOnce(packTree(resolved))));
  return { resolved, opened: openTree(stored, (module, span) => sources.get(module)!.read(span)) };
}
