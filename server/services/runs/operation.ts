import type { RunInput } from '@/lib/api/runs';
import { fieldFault, MibdeckError } from '@/lib/errors';
import { isWithin, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { resolveNames } from '@/server/mib/names';
import { deepestNode, type Mib } from '@/server/mib/tree';
import { get, getBulk, getNext } from '@/server/snmp/operations';
import type { Session } from '@/server/snmp/session/session';
import { walk } from '@/server/snmp/walk/walk';

export type PlannedOperation = (
  session: Session,
  signal: AbortSignal,
) => AsyncIterable<readonly Varbind[]>;

/** Refuses now what is wrong with the input. Nothing is sent until the batches are read. */
export function planOperation(mib: Mib, input: RunInput, after?: Oid): PlannedOperation {
  const { operation, nonRepeaters, maxRepetitions, unordered } = input;
  if (operation === 'walk' && input.oids.length > 1) {
    throw fieldFault('oids', 'A walk takes one OID.');
  }
  const oids = resolveNames(mib, input.oids);
  // After a restart with other MIBs, the run's name may stand for another subtree.
  if (after && !isWithin(after, oids[0]!)) throw new MibdeckError('cannot-resume');

  return async function* (session, signal) {
    switch (operation) {
      case 'get':
        return yield get(session, withScalarInstances(mib, oids), { signal });
      case 'getNext':
        return yield getNext(session, oids, { signal });
      case 'getBulk':
        return yield getBulk(session, oids, { signal, nonRepeaters, maxRepetitions });
      case 'walk':
        return yield* walk(session, oids[0]!, { signal, maxRepetitions, unordered, after });
    }
  };
}

export function withScalarInstances(mib: Mib, oids: Oid[]): Oid[] {
  return oids.map((oid) => {
    const node = deepestNode(mib, oid);
    return node?.kind === 'scalar' && node.oid.length === oid.length ? [...oid, 0] : oid;
  });
}
