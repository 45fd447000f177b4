import { hasCode, MibdeckError } from '@/lib/errors';
import { parseOid, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { onAbort } from '../session/abortable';
import type { Session } from '../session/session';
import type { WalkOptions } from './options';
import type { WalkEnd } from './range';
import { Shape } from './shape';
import { Walker } from './walker';

export type { WalkEnd, WalkOptions };

const BATCH_VARBINDS = 1000;

/**
 * Gives everything beneath `root`, exactly as a sequential walk would, while it fetches several
 * ranges at once. A slow reader slows it.
 */
export async function* walkSubtree(
  session: Session,
  root: Oid,
  options: WalkOptions = {},
): AsyncGenerator<Varbind[], WalkEnd> {
  const { fillBytes, memory } = await session.survey(options.signal);
  const stop = new AbortController();
  const stopListening = onAbort(options.signal, () => stop.abort());
  let wake: (() => void) | undefined;
  // The next requests go out first, so that the device works while the reader does.
  const onProgress = (): void => {
    if (wake) setImmediate(wake);
    wake = undefined;
  };

  const { signal } = stop;
  const walker = new Walker(session, root, { ...options, signal }, fillBytes, memory, onProgress);
  const { chain } = walker;
  const shape = options.unordered ? undefined : new Shape(memory, root, chain.head.start);
  chain.head.landmarks = shape?.recall() ?? [];
  try {
    for (;;) {
      const batch = chain.takeReady(BATCH_VARBINDS);
      walker.pump();
      if (batch.length > 0) {
        shape?.observe(batch);
        yield batch;
        continue;
      }
      if (walker.failure) throw walker.failure.error;
      if (chain.head.end) return conclude(session, chain.head.end);
      await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    stopListening();
    stop.abort();
    walker.remember();
    shape?.remember();
  }
}

/** Disorder is told only here, since a range that started in a wrong place may see it falsely. */
export function conclude(session: Session, end: WalkEnd | MibdeckError): WalkEnd {
  if (!(end instanceof MibdeckError)) return end;
  if (hasCode(end, 'walk-cycle')) session.note({ code: 'cycle', oid: parseOid(end.details.oid) });
  if (hasCode(end, 'oid-not-increasing')) {
    const { previous, next } = end.details;
    session.note({ code: 'out-of-order', oid: parseOid(next), detail: `After ${previous}` });
  }
  throw end;
}
