import type { Mib, MibNode } from '@/server/mib/tree';
import { labeller } from './labels';

/** The lists of `snmptranslate -T`, in the order in which it prints those of one name. */
export const LISTS = ['l', 'o', 's', 'z'] as const;
export type List = (typeof LISTS)[number];

/** Lines that are let go of soon cost the collector nothing. */
const LINES_PER_BATCH = 1000;

/** The path of the node whose children are being listed. */
interface Path {
  labelled: string;
  /** Without its leading dot. */
  numeric: string;
  symbolic: string;
}

const LINE_FORMS: Readonly<Record<List, (above: Path, name: string, arc: number) => string>> = {
  l: ({ labelled }, name, arc) => `${labelled}.${name}(${arc})`,
  o: ({ numeric }, _name, arc) => `.${numeric}.${arc}`,
  s: ({ symbolic }, name) => `${symbolic}.${name}`,
  z: ({ numeric }, name, arc) => `"${name}"\t\t\t"${numeric}.${arc}"`,
};

/**
 * The lines for each name below the top, in batches. `-Tz` gives a name with its OID, and the
 * others its path.
 */
export function* listNames(mib: Mib, lists: readonly List[] = ['z']): Generator<string[]> {
  const aliases = aliasesIn(mib);
  const label = labeller(mib);
  const forms = LISTS.filter((each) => lists.includes(each)).map((each) => LINE_FORMS[each]);
  const lines: string[] = [];
  function add(above: Path, name: string, arc: number): void {
    for (const form of forms) lines.push(form(above, name, arc));
  }
  function* addBelow(parent: MibNode, path: Path): Generator<string[]> {
    for (const node of parent.children) {
      const name = label(node);
      add(path, name, node.arc);
      if (node.children.length > 0) yield* addBelow(node, extend(path, name, node.arc));
      aliases.get(node)?.forEach((alias) => add(path, alias, node.arc));
      if (lines.length >= LINES_PER_BATCH) yield lines.splice(0);
    }
  }
  // Net-SNMP starts with iso.
  const isoFirst = mib.roots.toSorted((a, b) => Number(b.arc === 1) - Number(a.arc === 1));
  for (const root of isoFirst) {
    const { name, arc } = root;
    const path = { labelled: `.${name}(${arc})`, numeric: `${arc}`, symbolic: `.${name}` };
    yield* addBelow(root, path);
  }
  yield lines;
}

/** The names that lost their nodes to others. */
function aliasesIn(mib: Mib): Map<MibNode, Set<string>> {
  const aliases = new Map<MibNode, Set<string>>();
  for (const { symbols } of mib.modules.values()) {
    symbols.forEach((node, name) => {
      if (name !== node.name) aliases.set(node, (aliases.get(node) ?? new Set<string>()).add(name));
    });
  }
  return aliases;
}

function extend({ labelled, numeric, symbolic }: Path, name: string, arc: number): Path {
  return {
    labelled: `${labelled}.${name}(${arc})`,
    // Joined, it is one piece for each of the lines below to copy.
    numeric: [numeric, arc].join('.'),
    symbolic: `${symbolic}.${name}`,
  };
}
