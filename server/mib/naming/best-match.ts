import { createRequire } from 'node:module';
import type * as Re2 from 're2js';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { ancestorsOf, type Mib, type MibNode } from '../tree';
import { abridge } from './segments';

/** Past this many matches, the ways to them spare little of the tree. */
const MOST_WAYS = 2000;

/** Where in a name the pattern first matches, or -1. */
type Search = (name: string) => number;

/** Whether the text has a sign that only a regular expression would. */
export function isPattern(text: string): boolean {
  return /[*+?^$|()[\]{}\\]/.test(text);
}

/**
 * The node whose name the pattern matches nearest to its start, in any case. Among equals it is
 * the one that Net-SNMP meets first: a parent before its children, and the latest branch first.
 */
export function bestMatch(mib: Mib, pattern: string): MibNode | undefined {
  let best: MibNode | undefined;
  let least = Infinity;
  for (const { node, position } of matches(mib, pattern)) {
    if (position === 0) return node;
    if (position < least) [best, least] = [node, position];
  }
  return best;
}

/** Every node whose name the pattern matches, in the same order. */
export function allMatches(mib: Mib, pattern: string): MibNode[] {
  return Array.from(matches(mib, pattern), ({ node }) => node);
}

function* matches(mib: Mib, pattern: string): Generator<{ node: MibNode; position: number }> {
  const search = compile(pattern);
  const asLoaded = loadingOrder(mib);
  const ways = waysToMatches(mib, search);
  const pending = [...mib.roots];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const position = node.named ? search(node.name) : -1;
    if (position >= 0) yield { node, position };
    const children = node.children.filter((child) => ways?.has(child) ?? true);
    for (const child of children.sort(asLoaded)) pending.push(child);
  }
}

/** The nodes at or above a match. The list of names is much quicker to read than the tree. */
function waysToMatches({ names: { list } }: Mib, search: Search): Set<MibNode> | undefined {
  const found: number[] = [];
  for (let at = 0; at < list.length; at++) {
    if (search(list.nameAt(at)) >= 0 && found.push(at) > MOST_WAYS) return undefined;
  }
  const nodes = found.map((at) => list.nodeAt(at));
  return new Set([...nodes, ...nodes.flatMap(ancestorsOf)]);
}

/** Compares nodes by their modules, and then by their places in the module. */
function loadingOrder({ modules }: Mib): (a: MibNode, b: MibNode) => number {
  const numbered = (names: Iterable<string>): Map<string, number> =>
    new Map([...names].map((name, at) => [name, at]));
  const moduleOrder = numbered(modules.keys());
  const nameOrders = new Map<string, Map<string, number>>();
  const ofModule = ({ introducedBy = '' }: MibNode): number => moduleOrder.get(introducedBy) ?? 0;
  const ofName = ({ introducedBy = '', name }: MibNode): number => {
    const order =
      nameOrders.get(introducedBy) ?? numbered(modules.get(introducedBy)?.symbols.keys() ?? []);
    nameOrders.set(introducedBy, order);
    return order.get(name) ?? 0;
  };
  return (a, b) => ofModule(a) - ofModule(b) || ofName(a) - ofName(b);
}

function compile(pattern: string): Search {
  const refuse = (reason: string): MibdeckError =>
    new MibdeckError('bad-pattern', { pattern: abridge(pattern), reason });
  if (pattern.length > LIMITS.namePatternSize) {
    throw refuse(`it is longer than ${LIMITS.namePatternSize} characters`);
  }
  if (/^[\w-]+$/.test(pattern)) {
    const word = pattern.toLowerCase();
    return (name) => name.toLowerCase().indexOf(word);
  }

  // RE2 never backtracks. It is large, so only a command that has a pattern loads it.
  const { RE2JS, RE2JSSyntaxException } = createRequire(import.meta.url)('re2js') as typeof Re2;
  let expression: Re2.RE2JS;
  try {
    expression = RE2JS.compile(pattern, RE2JS.CASE_INSENSITIVE);
  } catch (error) {
    throw error instanceof RE2JSSyntaxException ? refuse(error.getDescription()) : error;
  }
  if (expression.programSize() > LIMITS.namePatternSize) {
    throw refuse(`it has more than ${LIMITS.namePatternSize} steps`);
  }
  return (name) => {
    if (!expression.test(name)) return -1;
    const matcher = expression.matcher(name);
    return matcher.find() ? matcher.start() : -1;
  };
}
