import { setTimeout as pause } from 'node:timers/promises';
import type { Outcome } from '@/lib/api/changes';
import { ERROR_STATUSES, type ErrorStatus } from '@/lib/error-status';
import { hasCode, MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { Oid } from '@/lib/oid';
import { hasConvention } from '@/server/mib/syntax';
import type { Mib } from '@/server/mib/tree';
import type { Actor } from '../audit/audit';
import { integerIn, isSame, settle, type Edit, type Settled } from './evidence';
import { nameOf } from './names';
import { hasValue, readEach, silenceIn, wasRead, type Reading } from './read';
import { sendSet, type OpenAgent, type Sent } from './send';

export interface Writer {
  user: Actor;
  agent: OpenAgent;
  mib: Mib;
}

/** One SET, with what was read around it. */
export interface Attempt {
  outcome: Outcome;
  settled?: Settled;
  error?: MibdeckError;
  /** The device's error status, unless it is about the lock. */
  status?: ErrorStatus;
  /** The edit that the error index names. */
  failed?: number;
  before: Reading[];
  /** Absent if nothing was sent. */
  after?: Reading[];
}

interface AttemptOptions {
  lock?: Oid;
  /** Sees the old values, and may give a reason not to send. */
  objection?(before: readonly Reading[]): MibdeckError | undefined;
}

const LATE_READS = 2;
const LONGEST_PAUSE_MS = 1000;
/** SNMPv1 says badValue for inconsistentValue (RFC 3584 §4.4). */
const STALE: readonly (ErrorStatus | undefined)[] = ['inconsistentValue', 'badValue'];

/** Reads the old values, sends the edits in one SET, and reads them back. */
export async function attemptSet(
  writer: Writer,
  edits: readonly Edit[],
  { lock, objection }: AttemptOptions = {},
): Promise<Attempt> {
  const { user, agent, mib } = writer;
  const locks = lock ? [lock] : [];
  let first: Reading[] | undefined;
  for (let turn = 1; ; turn++) {
    // The lock is read first, so that it covers the values that are read after it.
    const readings = await readEach(agent.session, [...locks, ...edits.map(({ oid }) => oid)]);
    const before = readings.slice(locks.length);
    const varbinds = edits.map(({ oid, value }) => ({ oid, value }));
    const reason = objection?.(before);
    if (reason) return { outcome: 'not-sent', error: reason, before };

    if (lock) {
      const name = nameOf(mib, lock);
      const held = integerIn(readings[0]!);
      const isUnchanged = first?.every((old, at) => isSame(old, before[at]!)) ?? true;
      if (!isUnchanged || turn > LIMITS.lockTries) {
        const error = new MibdeckError('lock-taken', { name });
        return { outcome: 'refused', error, before, after: before };
      }
      if (held === undefined) {
        const error = silenceIn(readings) ?? new MibdeckError('lock-unreadable', { name });
        return { outcome: 'not-sent', error, before };
      }
      varbinds.unshift({ oid: lock, value: { type: 'Integer', value: held } });
      first ??= before;
    }

    // The values are read back once, for the audit entry or for the result, whichever asks first.
    let reading: ReturnType<typeof readBack> | undefined;
    const look = ({ outcome }: Sent): ReturnType<typeof readBack> =>
      (reading ??= readBack(agent, edits, before, outcome === 'unknown'));
    const sent = await sendSet({
      user,
      agent,
      varbinds,
      before: readings,
      settle: async (sent) => (isInDoubt(sent) ? (await look(sent)).settled : undefined),
    });
    const { status, index } = statusIn(sent);
    // Another manager moved the lock, perhaps for other objects, so all is read again.
    if (lock && index === 1 && STALE.includes(status)) continue;
    if (sent.outcome === 'not-sent') return { ...sent, before };

    const { after, settled } = await look(sent);
    const failed = index > locks.length ? index - locks.length - 1 : undefined;
    const isOfLock = index > 0 && failed === undefined;
    const blamed = isOfLock ? { oid: locks[0]!, node: undefined } : edits[failed ?? -1];
    return {
      outcome: sent.outcome,
      settled: isInDoubt(sent) ? settled : undefined,
      error: explain(writer, sent, settled, blamed),
      status: isOfLock ? undefined : status,
      failed,
      before,
      after,
    };
  }
}

function statusIn({ error }: Sent): { status?: ErrorStatus; index: number } {
  if (!hasCode(error, 'error-status')) return { index: 0 };
  return { status: ERROR_STATUSES[error.details.status], index: error.details.index };
}

function isInDoubt(sent: Sent): boolean {
  return sent.outcome === 'unknown' || statusIn(sent).status === 'undoFailed';
}

/** A device that did not answer may still be at work, so it is given a little longer. */
async function readBack(
  { session }: OpenAgent,
  edits: readonly Edit[],
  before: readonly Reading[],
  mayBeLate: boolean,
): Promise<{ after: Reading[]; settled: Settled }> {
  const oids = edits.map(({ oid }) => oid);
  for (let left = mayBeLate ? LATE_READS : 0; ; left--) {
    const after = await readEach(session, oids);
    const settled = settle(edits, before, after);
    // Silence from a device that was silent before is not worth waiting out again.
    const mayTell = settled !== undefined || (!after.some(wasRead) && before.some(hasValue));
    if (settled === 'applied' || left === 0 || !mayTell) return { after, settled };
    await pause(Math.min(session.target.timeoutMs, LONGEST_PAUSE_MS));
  }
}

function explain(
  { agent, mib }: Writer,
  sent: Sent,
  settled: Settled,
  blamed: Omit<Edit, 'value'> | undefined,
): MibdeckError | undefined {
  const { credentials } = agent.session.target;
  const onlyReadCommunity = credentials.version !== '3' && !credentials.writeCommunity;
  const { outcome, error } = sent;
  if (outcome === 'unknown') {
    const cause = error.code === 'timeout' ? undefined : error.message;
    return new MibdeckError('outcome-unknown', { settled, cause, onlyReadCommunity });
  }
  if (!hasCode(error, 'error-status')) return error;
  const name = blamed && nameOf(mib, blamed.oid);
  const isStaleLock =
    hasConvention(blamed?.node?.syntax, 'TestAndIncr') && STALE.includes(statusIn(sent).status);
  if (name && isStaleLock) return new MibdeckError('lock-taken', { name });
  return new MibdeckError('error-status', {
    ...error.details,
    oid: name,
    set: { onlyReadCommunity },
  });
}
