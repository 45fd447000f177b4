import { LIMITS } from '@/lib/limits';
import { compareOids, type Oid } from '@/lib/oid';
import type { Chain } from './chain';
import type { Range } from './range';

/** What a walk does with room for one more request. */
export type Move =
  { kind: 'advance' | 'probe'; range: Range } | { kind: 'split'; range: Range; landmark: number };

/** For each request of the window, this many varbinds may be ready before the reader takes them. */
const BACKLOG = 2048;
/** A split skips at most this many landmarks, so that rows reach the reader steadily. */
const FARTHEST_SPLIT = 7;

/**
 * Going on with a range wastes nothing, while each new one overlaps its neighbour by half a reply.
 * So ranges are split only to fill the window, and probed only when there is nowhere to split.
 */
export function nextMove(chain: Chain, width: number, mayProbe: boolean): Move | undefined {
  if (chain.head.held >= BACKLOG * width) return undefined;
  const open = openRanges(chain);
  const idle = open.find((range) => !range.isBusy && !chain.isWaiting(range));
  if (idle) return { kind: 'advance', range: idle };
  if (width === 1) return undefined;

  const richest = most(open, ({ landmarks }) => landmarks.length);
  const stock = richest?.landmarks.length ?? 0;
  if (mayProbe && stock < 2) {
    // A range that has run long is likely to run longer.
    const due = open.filter(({ received, probeAt }) => received >= probeAt);
    const longest = most(due, ({ received }) => received);
    if (longest) return { kind: 'probe', range: longest };
  }
  if (!richest || stock === 0) return undefined;
  return { kind: 'split', range: richest, landmark: Math.min(stock >> 1, FARTHEST_SPLIT) };
}

/** The ranges that may fetch more. Far ones stop first, and leave room for nearer ones. */
function openRanges({ ranges }: Chain): Range[] {
  const room = LIMITS.walkAheadVarbinds - ranges.reduce((sum, { held }) => sum + held, 0);
  let ahead = 0;
  let reached: Oid = [];
  return ranges.filter((range, at) => {
    ahead += range.held;
    // One that has been passed is about to be dropped. On a device that makes up OIDs, such ranges
    // could otherwise multiply faster than that.
    if (compareOids(range.cursor, reached) < 0) return false;
    reached = range.cursor;
    if (range.end) return false;
    return at === 0 || (ahead < room && !range.isParked);
  });
}

function most(ranges: Range[], score: (range: Range) => number): Range | undefined {
  return ranges.reduce<Range | undefined>(
    (best, range) => (best && score(best) >= score(range) ? best : range),
    undefined,
  );
}
