import type { NameArray } from '../name-map';
import type { TreeNode } from './node';
import type { Scope, ValueSymbol } from './scope';
import type { Steps } from './steps';

/**
 * Who wins an OID or a name that several modules define. `newest` prefers SMIv2, then the later
 * revision. `first-loaded` is Net-SNMP's rule, and `last-loaded` its rule under `-PR`.
 */
export type Precedence = 'newest' | 'first-loaded' | 'last-loaded';

/**
 * Phase 4: picks one definition for each node, and returns those. It adds every name to `names`,
 * the strongest first.
 */
export function* chooseWinners(
  scopes: readonly Scope[],
  precedence: Precedence,
  names: NameArray<TreeNode>,
): Steps<ValueSymbol[]> {
  const owners: ValueSymbol[] = [];
  const claim = (symbol: ValueSymbol): void => {
    const { node, definition, scope } = symbol;
    if (!node) return;
    if (!node.named) {
      node.define(scope.parsed.name, definition, scope.source);
      owners.push(symbol);
    }
    names.add(definition.name, node);
  };

  const labels: ValueSymbol[] = [];
  for (const scope of strongestFirst(scopes, precedence)) {
    for (const symbol of scope.symbols) {
      if (precedence !== 'first-loaded' && symbol.definition.form === 'label') labels.push(symbol);
      else claim(symbol);
    }
    yield;
  }
  labels.forEach(claim);
  return owners;
}

function strongestFirst(scopes: readonly Scope[], precedence: Precedence): readonly Scope[] {
  if (precedence === 'newest') return scopes.toSorted(newestFirst);
  return precedence === 'last-loaded' ? scopes.toReversed() : scopes;
}

function newestFirst({ parsed: a }: Scope, { parsed: b }: Scope): number {
  // Vendors often repeat the SMI's own branches, which should not move into their modules.
  const smiFirst = Number(b.name === 'SNMPv2-SMI') - Number(a.name === 'SNMPv2-SMI');
  return (
    smiFirst ||
    b.smi - a.smi ||
    Number(b.lastUpdated ?? 0) - Number(a.lastUpdated ?? 0) ||
    (a.name < b.name ? 1 : -1)
  );
}
