import type { Mib, MibNode } from '../tree';

/**
 * Nodes whose name holds `text`, in any case: those that start with it first, then the shorter.
 * After `MODULE::` only that module's names are offered.
 */
export function completeName(mib: Mib, text: string, limit: number): MibNode[] {
  const typed = text.trim().toLowerCase();
  const separator = typed.indexOf('::');
  if (separator < 0) return typed === '' ? [] : bestMatches(mib.names, typed, limit);
  const moduleName = typed.slice(0, separator);
  const module = [...mib.modules.values()].find(({ name }) => name.toLowerCase() === moduleName);
  return module ? bestMatches(module.symbols, typed.slice(separator + 2), limit) : [];
}

function bestMatches(names: ReadonlyMap<string, MibNode>, part: string, limit: number): MibNode[] {
  const starting: string[] = [];
  const holding: string[] = [];
  for (const name of names.keys()) {
    const position = name.toLowerCase().indexOf(part);
    if (position >= 0) (position === 0 ? starting : holding).push(name);
  }
  const nodes = new Set<MibNode>();
  for (const group of [starting, holding]) {
    if (nodes.size >= limit) break;
    for (const name of group.sort((a, b) => a.length - b.length || (a < b ? -1 : 1))) {
      if (nodes.add(names.get(name)!).size >= limit) break;
    }
  }
  return [...nodes];
}
