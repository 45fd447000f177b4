import { parseOid, type Oid } from '@/lib/oid';
import type { IndexedMib } from '../cache/indexed-mib';
import { deepestNamedNode, exactNode, type Mib, type MibNode } from '../tree';
import { wordsIn, type SearchIndex } from './index';
import type { Postings } from './postings';

export interface Hit {
  node: MibNode;
  matched: 'name' | 'oid' | 'label' | 'description';
  excerpt?: string;
}

/** What a word costs by where it is found. A node's costs add up, and the cheapest comes first. */
const COST = {
  wholeName: 1,
  nameStart: 4,
  nameWord: 6,
  wholeLabel: 8,
  namePart: 10,
  labelStart: 12,
  descriptionWord: 20,
  descriptionStart: 24,
  outdated: 2,
} as const;

const MOST_WORDS = 8;
/** Shorter words start too many labels and descriptions to mean anything. */
const SHORTEST_START = 3;
const EXCERPT = { before: 40, length: 140 };

/** Finds the nodes that have every word in their name, labels or description, best first. */
export function search(mib: IndexedMib, index: SearchIndex, text: string, limit: number): Hit[] {
  const typed = text.trim();
  const oid = parseOid(typed.replace(/\.$/, ''));
  if (oid && oid.length > 1) return byOid(mib, oid, typed.endsWith('.')).slice(0, limit);

  const [, module, rest = ''] = /^(?:([\w-]+)::)?(.*)$/s.exec(typed)!;
  // A pasted name may have its instance.
  const name = rest.replace(/^([a-z][\w-]*)(\.\d+)+$/i, '$1');
  const words = [...new Set(wordsIn(name))].slice(0, MOST_WORDS);
  if (words.length === 0 && !module) return [];

  // The longest word is mostly the rarest, and each leaves fewer names for the next to look at.
  const costs: Uint8Array[] = [];
  for (const word of words.toSorted((a, b) => b.length - a.length)) {
    costs.push(costsOf(index, word, costs.at(-1)));
  }
  const best = cheapest(mib, index, costs, limit, name.toLowerCase(), module?.toLowerCase());
  return best.map((number) => explain(mib.nodeAt(index.nodes[number]!), words));
}

/** For each node, the cheapest place in which it has the word, or 0. It may be 0 where `among` is. */
function costsOf(
  { nodes, names, labels, descriptions }: SearchIndex,
  word: string,
  among?: Uint8Array,
): Uint8Array {
  const costs = new Uint8Array(nodes.length);
  names.scan(
    word,
    (number, offset, length) => {
      if (offset === 0) costs[number] = length === word.length ? COST.wholeName : COST.nameStart;
      else costs[number] = names.hasCapitalAt(number, offset) ? COST.nameWord : COST.namePart;
    },
    among,
  );

  function mark(postings: Postings, found: number, cost: number): void {
    postings.forEachNode(found, (number) => {
      if (costs[number] === 0 || cost < costs[number]!) costs[number] = cost;
    });
  }
  const mayBePart = word.length >= SHORTEST_START;
  labels?.words.scanStarts(word, (found, length) => {
    if (length === word.length) mark(labels, found, COST.wholeLabel);
  });
  // A label is several words run together, so a word may be anywhere in it.
  if (mayBePart) labels?.words.scan(word, (found) => mark(labels, found, COST.labelStart));
  descriptions?.words.scanStarts(word, (found, length) => {
    if (length === word.length) mark(descriptions, found, COST.descriptionWord);
    else if (mayBePart) mark(descriptions, found, COST.descriptionStart);
  });
  return costs;
}

function cheapest(
  mib: IndexedMib,
  { nodes, names, isOutdated }: SearchIndex,
  costs: Uint8Array[],
  limit: number,
  wholeText: string,
  module: string | undefined,
): number[] {
  const best: { number: number; rank: number }[] = [];
  // Apart from the loop, where a closure would make V8 allocate for every node.
  function keep(number: number, rank: number): void {
    best.splice(best.findLastIndex((each) => each.rank <= rank) + 1, 0, { number, rank });
    best.length = Math.min(best.length, limit);
  }
  candidates: for (let number = 0; number < nodes.length; number++) {
    let cost = isOutdated[number]! * COST.outdated;
    for (let word = 0; word < costs.length; word++) {
      const own = costs[word]![number]!;
      if (own === 0) continue candidates;
      cost += own;
    }
    const length = names.lengthOf(number);
    // A name such as mib-2 is several words.
    const mayBeWhole = costs.length > 1 && length === wholeText.length;
    if (mayBeWhole && mib.peek(nodes[number]!).name.toLowerCase() === wholeText) cost = 0;
    // Among equals the shorter name wins, which favours the standard modules.
    const rank = cost * 256 + Math.min(length, 255);
    if (best.length === limit && rank >= best[limit - 1]!.rank) continue;
    if (module && mib.peek(nodes[number]!).module?.toLowerCase() !== module) continue;
    keep(number, rank);
  }
  return best.map(({ number }) => number);
}

/** The node at an OID and those that it is the start of, or else the object that it belongs to. */
function byOid(mib: Mib, oid: Oid, isLastArcWhole: boolean): Hit[] {
  const siblings = isLastArcWhole ? [] : (exactNode(mib, oid.slice(0, -1))?.children ?? []);
  const found = new Set([
    deepestNamedNode(mib, oid),
    ...(exactNode(mib, oid)?.children ?? []),
    ...siblings.filter(({ arc }) => String(arc).startsWith(String(oid.at(-1)))),
  ]);
  return [...found].flatMap((node) => (node?.named ? [{ node, matched: 'oid' as const }] : []));
}

function explain(node: MibNode, words: string[]): Hit {
  const word = words.find((each) => !node.name.toLowerCase().includes(each));
  if (word === undefined) return { node, matched: 'name' };

  const labels = node.syntax?.namedNumbers ?? [];
  const label =
    labels.find(({ name }) => name.toLowerCase() === word) ??
    labels.find(({ name }) => word.length >= SHORTEST_START && name.toLowerCase().includes(word));
  if (label) return { node, matched: 'label', excerpt: `${label.name}(${label.value})` };

  const description = (node.description ?? '').replace(/\s+/g, ' ');
  const place = description.search(new RegExp(`(?<![\\p{L}\\d])${word}`, 'iu'));
  const start = place > EXCERPT.before ? description.indexOf(' ', place - EXCERPT.before) + 1 : 0;
  const from = Math.min(start, Math.max(0, place));
  const end = from + EXCERPT.length;
  const excerpt = `${from > 0 ? '…' : ''}${description.slice(from, end)}${end < description.length ? '…' : ''}`;
  return { node, matched: 'description', excerpt };
}
