import type { Mib, MibNode } from '@/server/mib/tree';
import { labeller } from './labels';

/** The lists of `snmptranslate -T`, in the order in which it prints those of one name. */
export const LISTS = ['l', 'o', 's', 'z'] as const;
export type List = (typeof LISTS)[number];

interface Path {
  labelled: string;
  numeric: string;
  symbolic: string;
}

const PATH_FORMS = { l: 'labelled', o: 'numeric', s: 'symbolic' } as const;

/** The lines for each name below the top: `-Tz` gives it with its OID, and the others its path. */
export function listNames(mib: Mib, lists: readonly List[] = ['z']): string[] {
  const aliases = new Map<MibNode, Set<string>>();
  for (const { symbols } of mib.modules.values()) {
    symbols.forEach((node, name) => {
      if (name !== node.name) aliases.set(node, (aliases.get(node) ?? new Set<string>()).add(name));
    });
  }

  const label = labeller(mib);
  const wanted = LISTS.filter((each) => lists.includes(each));
  const lines: string[] = [];
  function add(above: Path, name: string, arc: number): Path {
    const path = extend(above, name, arc);
    for (const list of wanted) {
      if (list === 'z') lines.push(`"${name}"\t\t\t"${path.numeric.slice(1)}"`);
      else lines.push(path[PATH_FORMS[list]]);
    }
    return path;
  }
  function addBelow(parent: MibNode, above: Path): void {
    for (const node of parent.children) {
      addBelow(node, add(above, label(node), node.arc));
      aliases.get(node)?.forEach((name) => add(above, name, node.arc));
    }
  }
  // Net-SNMP starts with iso.
  const isoFirst = mib.roots.toSorted((a, b) => Number(b.arc === 1) - Number(a.arc === 1));
  const top = { labelled: '', numeric: '', symbolic: '' };
  for (const root of isoFirst) addBelow(root, extend(top, root.name, root.arc));
  return lines;
}

function extend({ labelled, numeric, symbolic }: Path, name: string, arc: number): Path {
  return {
    labelled: `${labelled}.${name}(${arc})`,
    numeric: `${numeric}.${arc}`,
    symbolic: `${symbolic}.${name}`,
  };
}
