import type { Run } from '@/lib/api/runs';
import { MibdeckError } from '@/lib/errors';
import { formatOid } from '@/lib/oid';
import type { Chunks } from './chunks';
import type { PlannedOperation } from './operation';

const ROWS_RECALLED = 50_000;

/**
 * An unordered walk knows only the OIDs that it has read itself. This ends a resumed one where it
 * comes round to the run's earlier rows, so that a cycle does not put them in twice.
 */
export function withoutRepeats(
  operation: PlannedOperation,
  run: Run,
  chunks: Chunks,
): PlannedOperation {
  return async function* (session, signal) {
    const earlier = new Set<string>();
    for await (const { varbinds } of chunks.scan(run, Math.max(0, run.count - ROWS_RECALLED))) {
      for (const { oid } of varbinds) earlier.add(formatOid(oid));
    }
    for await (const batch of operation(session, signal)) {
      const repeat = batch.find(({ oid }) => earlier.has(formatOid(oid)));
      yield repeat ? batch.slice(0, batch.indexOf(repeat)) : batch;
      if (!repeat) continue;
      session.note({ code: 'cycle', oid: repeat.oid });
      throw new MibdeckError('walk-cycle', { oid: formatOid(repeat.oid) });
    }
  };
}
