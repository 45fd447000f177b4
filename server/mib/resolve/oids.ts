import { LIMITS } from '@/lib/limits';
import { TreeNode } from './node';
import { ROOTS, type Scope, type ValueSymbol } from './scope';
import type { Steps } from './steps';

/** Phase 2: gives each definition its node, and returns the top nodes. */
export function* placeOids(scopes: readonly Scope[]): Steps<TreeNode[]> {
  const roots = ['ccitt', 'iso', 'joint-iso-ccitt'].map(
    (name, arc) => new TreeNode(undefined, arc, name),
  );
  for (const scope of scopes) {
    for (const symbol of scope.symbols) if (!symbol.visited) place(symbol, roots);
    yield;
  }
  return roots;
}

/** Climbs to an ancestor that has been dealt with, then places the chain on the way back down. */
function place(symbol: ValueSymbol, roots: readonly TreeNode[]): void {
  const chain: ValueSymbol[] = [];
  let above: ValueSymbol | undefined = symbol;
  while (above && !above.visited) {
    above.visited = true;
    chain.push(above);
    const parent: string | undefined = above.definition.oid.parent;
    above = parent === undefined ? undefined : above.scope.parentOf(above, parent);
  }
  if (above && chain.includes(above)) {
    return above.scope.report(above.definition.at, {
      code: 'oid-cycle',
      severity: 'error',
      message: `${above.definition.name} lies beneath itself.`,
      mend: 'Give it a parent outside the cycle.',
    });
  }

  let node = above?.node;
  if (!above) {
    const top = chain.pop()!;
    node = top.node = placeFromRoot(top, roots);
  }
  for (let next = chain.pop(); next && node; next = chain.pop()) {
    node = next.node = placeBelow(node, next, next.definition.oid.arcs);
  }
}

function placeFromRoot(symbol: ValueSymbol, roots: readonly TreeNode[]): TreeNode | undefined {
  const { scope, definition } = symbol;
  const { parent, arcs } = definition.oid;
  if (parent !== undefined) {
    const root = roots[ROOTS.get(parent) ?? -1];
    if (!root) scope.reportUnknown('unknown-parent', parent, definition.at);
    return root && placeBelow(root, symbol, arcs);
  }
  const root = roots[arcs[0]!];
  if (!root) reportBadOid(symbol, 'does not start with 0, 1 or 2');
  return root && placeBelow(root, symbol, arcs.slice(1));
}

function placeBelow(parent: TreeNode, symbol: ValueSymbol, arcs: number[]): TreeNode | undefined {
  if (parent.depth + arcs.length <= LIMITS.typedArcs) {
    return parent.descend(arcs, symbol.scope.parsed.name);
  }
  reportBadOid(symbol, `has more than ${LIMITS.typedArcs} arcs`);
  return undefined;
}

function reportBadOid({ scope, definition }: ValueSymbol, reason: string): void {
  scope.report(definition.at, {
    code: 'bad-oid',
    severity: 'error',
    message: `The OID of ${definition.name} ${reason}.`,
    mend: 'Check its parent and its numbers.',
  });
}
