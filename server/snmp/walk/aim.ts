import { compareOids, MAX_ARC, sharedArcs, type Oid } from '@/lib/oid';
import type { Range } from './range';

/** The nearest guess is this many replies ahead. A shorter range would be mostly overlap. */
const NEAREST_REPLIES = 3;
/** Guesses double in distance: this many along the moving arc, and this many among siblings. */
const ALONG = 6;
const SIBLINGS = 4;

/**
 * Guesses OIDs between a range's cursor and `bound`, in order. What follows each guess on the
 * device is a place where another range could start.
 */
export function aim(range: Range, root: Oid, bound: Oid | undefined, perReply: number): Oid[] {
  const { cursor, trail } = range;
  const top = Math.max(root.length, bound ? sharedArcs(cursor, bound) : 0);
  // The shallowest arc that has changed of late. Those beneath it turn over too fast to matter.
  const moving = Math.min(sharedArcs(trail.oid, cursor), cursor.length - 1);
  const guesses: Oid[] = [];
  const guess = (level: number, ahead: number): void => {
    const arc = cursor[level]! + Math.max(1, Math.round(ahead));
    const oid = [...cursor.slice(0, level), arc];
    if (arc > MAX_ARC || (bound && compareOids(oid, bound) >= 0)) return;
    if (!guesses[0] || compareOids(guesses.at(-1)!, oid) < 0) guesses.push(oid);
  };

  if (moving >= top) {
    const pace = (cursor[moving]! - (trail.oid[moving] ?? cursor[moving]! - 1)) / trail.count;
    for (let step = 0; step < ALONG; step++) {
      guess(moving, pace * perReply * NEAREST_REPLIES * 2 ** step);
    }
  }
  for (let level = moving - 1; level >= top; level--) {
    // The arc above is likely a table's column, and sibling columns are about equally long.
    const count = level === moving - 1 || (level === top && bound) ? SIBLINGS : 1;
    for (let step = 0; step < count; step++) guess(level, 2 ** step);
  }
  return guesses;
}
