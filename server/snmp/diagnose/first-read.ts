import { statusNumber } from '@/lib/error-status';
import { hasCode, MibdeckError } from '@/lib/errors';
import type { Oid } from '@/lib/oid';
import { isException, type Varbind } from '@/lib/value';
import { readRequest, statusError, type ReadType } from '../requests';
import type { Session } from '../session/session';
import type { Diagnosis } from './diagnosis';
import { outcomeOf } from './probes';

const SYS_DESCR = [1, 3, 6, 1, 2, 1, 1, 1, 0];
const SYS_NAME = [1, 3, 6, 1, 2, 1, 1, 5, 0];
const BEFORE_EVERYTHING = [0, 0];

export interface FirstRead extends Pick<Diagnosis, 'identity' | 'error' | 'roundTripMs'> {
  /** Whether any Response came. If one did, the credentials are good and only the read failed. */
  isAnswered: boolean;
}

/** Asks the device who it is, one varbind at a time so that the weakest device passes. */
export async function firstRead(session: Session, signal?: AbortSignal): Promise<FirstRead> {
  let roundTripMs: number | undefined;

  async function read(type: ReadType, oid: Oid): Promise<Varbind | undefined> {
    const request = readRequest(type, [oid]);
    const reply = await session.request(() => request, { signal });
    roundTripMs = Math.min(roundTripMs ?? Infinity, reply.roundTripMs);
    const { errorStatus, varbinds } = reply.answer;
    if (errorStatus === statusNumber('noSuchName')) return undefined;
    if (errorStatus !== 0) throw statusError(request, reply.answer);
    return varbinds.find(({ value }) => !isException(value));
  }

  const identity: Diagnosis['identity'] = {};
  async function readAll(): Promise<undefined> {
    identity.sysName = await read('GetRequest', SYS_NAME);
    identity.sysDescr = await read('GetRequest', SYS_DESCR);
    if (identity.sysName || identity.sysDescr) return;
    if (!(await read('GetNextRequest', BEFORE_EVERYTHING))) throw new MibdeckError('empty-view');
  }

  const error = await outcomeOf(readAll());
  const isAnswered = roundTripMs !== undefined || hasCode(error, 'unknown-context', 'report');
  return { identity, error, roundTripMs, isAnswered };
}
