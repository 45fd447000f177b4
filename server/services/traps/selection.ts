import { queryWords } from '@/lib/api/row-match';
import type { TrapFilter } from '@/lib/api/traps';
import { fieldFault } from '@/lib/errors';
import { plainAddress } from '@/lib/networks';
import { formatOid } from '@/lib/oid';
import { completeName, resolveName } from '@/server/mib/names';
import type { Mib } from '@/server/mib/tree';
import type { TrapSelection } from '@/server/store/traps/selection';
import { keyRange } from '../time-keys';

type Bounds = Partial<Record<'before' | 'after' | 'through', string>>;

/** The least key that is greater than a position. */
const past = (position: string | undefined): string | undefined => position && `${position}0`;

export function toSelection(mib: Mib, query: TrapFilter & Bounds): TrapSelection {
  const { agent, state, kind, version, source, notification, search = '' } = query;
  const range = keyRange(query.from, query.to);
  const inOrder = (...keys: (string | undefined)[]): string[] =>
    keys.flatMap((key) => key ?? []).sort();
  return {
    agent,
    state,
    kind,
    version,
    since: inOrder(range.since, past(query.after)).at(-1),
    below: inOrder(range.below, query.before, past(query.through))[0],
    source: source && readSource(source),
    subtree: notification && formatOid(resolveName(mib, notification)),
    words: queryWords(search).map((word) => spellings(mib, word)),
  };
}

function readSource(text: string): string {
  const address = plainAddress(text.replace(/^\[(.*)\]$/, '$1'));
  if (!address) throw fieldFault('source', 'Give an IP address.');
  return address;
}

/** What arrived before its module was loaded is on record only by its OID. */
function spellings(mib: Mib, word: string): string[] {
  const [node] = /^[a-z][\w-]*$/.test(word) ? completeName(mib, word, 1) : [];
  const isLeaf = node?.name.toLowerCase() === word && node.children.length === 0;
  return isLeaf ? [word, ` .${node.dotted}.`] : [word];
}
