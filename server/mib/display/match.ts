import type { Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { holdsOctets } from '../indexes';
import type { Mib, MibNode } from '../tree';
import { fitsSyntax } from '../wire-types';
import type { DisplayOptions } from './charset';
import { objectOf } from './describe';
import { describeIndex } from './index-text';
import { describeValue } from './value';

/** A word that an object's own name and syntax lack, and where else it could be. */
interface Wanted {
  word: string;
  inName: boolean;
  inOid: boolean;
}

interface Plan {
  node: MibNode | undefined;
  /** `module::name.`, in lower case. */
  prefix: string;
  hasWordyIndex: boolean;
  wanted: Wanted[];
}

const NUMERIC = /^[\d.]+$/;

/**
 * Gives what `holdsWords` says of `describeVarbind`, at a fraction of the cost. Neighbouring rows
 * share an object, so its part is worked out once, and a row's text only where a word could be.
 */
export function createMatcher(
  mib: Mib,
  words: readonly string[],
  options?: DisplayOptions,
): (varbind: Varbind) => boolean {
  let plan = planFor(undefined, words);
  const dotted = createOidFormatter();

  function indexText(oid: Oid): string {
    const { node, hasWordyIndex } = plan;
    const index = node && hasWordyIndex ? describeIndex(mib, node, oid, options) : undefined;
    return index?.text.toLowerCase() ?? dotted(oid).slice(node ? node.dotted.length + 2 : 1);
  }

  return ({ oid, value }) => {
    const node = objectOf(mib, oid);
    if (node !== plan.node) plan = planFor(node, words);
    let valueText: string | undefined;
    let oidText: string | undefined;
    let nameText: string | undefined;

    for (const { word, inName, inOid } of plan.wanted) {
      if (inOid && (oidText ??= dotted(oid)).includes(word)) continue;
      const fits = !node?.syntax || fitsSyntax(value, node.syntax);
      valueText ??=
        `${value.type} ${describeValue(mib, value, fits ? node : undefined, options)}`.toLowerCase();
      if (valueText.includes(word)) continue;
      if (!inName) return false;
      nameText ??= plan.prefix + indexText(oid);
      if (!nameText.includes(word)) return false;
    }
    return true;
  };
}

function planFor(node: MibNode | undefined, words: readonly string[]): Plan {
  const prefix = `${node?.module ? `${node.module}::` : ''}${node?.name ?? ''}.`.toLowerCase();
  const fixed = `${prefix} .${node?.dotted ?? ''} ${node?.syntax?.name ?? ''}`.toLowerCase();
  const hasWordyIndex = node?.kind === 'column' && !hasPlainIndex(node);
  const wanted = words
    .filter((word) => !fixed.includes(word))
    .map((word) => ({
      word,
      inOid: NUMERIC.test(word),
      inName: hasWordyIndex || runsIntoArcs(word, prefix),
    }));
  return { node, prefix, hasWordyIndex, wanted };
}

/** Whether the index reads as its own arcs. */
function hasPlainIndex({ index = [] }: MibNode): boolean {
  return index.every(
    (part) =>
      !holdsOctets(part) &&
      part.syntax?.base !== 'OBJECT IDENTIFIER' &&
      part.syntax?.base !== 'NetworkAddress' &&
      !part.syntax?.namedNumbers.length,
  );
}

/** Whether a word could begin in the name and end in the arcs after it, as `descr.1` does. */
function runsIntoArcs(word: string, prefix: string): boolean {
  for (let length = word.length - 1; length > 0 && NUMERIC.test(word[length]!); length--) {
    if (prefix.endsWith(word.slice(0, length))) return true;
  }
  return false;
}

/** Writes OIDs with a leading dot, and reuses the text of the arcs shared with the one before. */
function createOidFormatter(): (oid: Oid) => string {
  let before: Oid = [];
  let text = '';
  const ends = [0];
  return (oid) => {
    let at = 0;
    while (at < oid.length && oid[at] === before[at]) at++;
    text = text.slice(0, ends[at]);
    while (at < oid.length) {
      text += `.${oid[at]}`;
      ends[++at] = text.length;
    }
    before = oid;
    return text;
  };
}
