import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { addressAt } from '@/lib/address-range';
import type { Finding, Sweep } from '@/lib/api/sweeps';
import { isOutage, MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { Engine } from '@/server/snmp/engine';
import type { Store } from '@/server/store/store';
import type { CredentialSets } from '../credentials/credential-sets';
import { reportProblem } from '../log';
import type { Networks } from '../networks/networks';
import { createPace } from './pace';
import { type NamedSet, probe } from './probe';
import { profileAddress, rangeOf } from './range';

const SAVE_MS = 250;

export interface SweeperParts {
  store: Pick<Store, 'sweeps' | 'accounts' | 'credentials'>;
  credentials: CredentialSets;
  networks: Networks;
  engine: Engine;
  log: Logger;
}

/** A sweep's job. It goes on from the last progress that was stored, on whichever replica. */
export async function runSweep(
  parts: SweeperParts,
  id: string,
  signal: AbortSignal,
): Promise<void> {
  const { sweeps } = parts.store;
  const sweep = await sweeps.find(id);
  if (sweep?.state !== 'running') return;
  try {
    await checkStarter(parts, id);
    await sweepRest(parts, sweep, signal);
    await sweeps.end(id, 'complete');
  } catch (error) {
    if (signal.aborted || isOutage(error)) throw error;
    await sweeps.end(id, 'failed', reportProblem(error, parts.log));
  }
}

async function sweepRest(parts: SweeperParts, sweep: Sweep, outer: AbortSignal): Promise<void> {
  const { id, input, total } = sweep;
  const range = rangeOf(input);
  const ending = new AbortController();
  const signal = AbortSignal.any([outer, ending.signal]);
  setMaxListeners(0, signal);
  const sets = await openSets(parts, input.credentialSetIds);
  const pace = createPace(input.rate, signal);
  const probing = { engine: parts.engine, admit: parts.networks.admit, input, sets, pace, signal };

  const asked = new Set<number>();
  const findings: Finding[] = [];
  let next = sweep.swept;
  const work = async (): Promise<void> => {
    while (next < total) {
      const position = next++;
      asked.add(position);
      const address = profileAddress(addressAt(range, position), input.port);
      const identity = await probe(probing, address);
      if (identity) findings.push({ position, address, ...identity });
      asked.delete(position);
    }
  };
  let { found } = sweep;
  const save = async (): Promise<void> => {
    const kept = findings.splice(0, LIMITS.sweepAnswers - found);
    const swept = Math.min(next, ...asked, ...findings.map(({ position }) => position));
    const isFull = findings.length > 0;
    const count = await parts.store.sweeps.advance(id, swept, kept);
    if (count === undefined) throw new MibdeckError('cancelled');
    found = count;
    if (isFull) throw new MibdeckError('too-many-sweep-answers');
  };

  // Enough to keep up the rate when nothing answers. More would only wait for their turn.
  const width = Math.min(Math.ceil((input.rate * input.timeoutMs) / 1000), LIMITS.sweepInFlight);
  const fail = (error: unknown): void => ending.abort(error);
  const workers = Promise.all(Array.from({ length: width }, () => work().catch(fail)));
  const idle = new AbortController();
  void workers.then(() => idle.abort());
  try {
    for (let isOver = false; !isOver;) {
      await sleep(SAVE_MS, undefined, { signal: idle.signal }).catch(() => {});
      isOver = idle.signal.aborted;
      await save();
      await checkStarter(parts, id);
    }
    signal.throwIfAborted();
  } finally {
    ending.abort();
    await workers;
  }
}

async function openSets(parts: SweeperParts, ids: readonly string[]): Promise<NamedSet[]> {
  const sets: NamedSet[] = [];
  for (const id of ids) {
    const record = await parts.store.credentials.read(id);
    const set = await parts.credentials.open(id);
    if (!record || !set) throw new MibdeckError('unknown-credential-set');
    sets.push({ ...set, id, name: record.name });
  }
  return sets;
}

async function checkStarter({ store }: SweeperParts, id: string): Promise<void> {
  const starterId = await store.sweeps.starterOf(id);
  const person = starterId ? await store.accounts.people.find('id', starterId) : undefined;
  if (person?.role !== 'admin' || person.disabled) throw new MibdeckError('sweep-starter-gone');
}
