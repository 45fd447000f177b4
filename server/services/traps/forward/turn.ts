import type { Logger } from 'pino';
import { hasCode, MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { Turn } from '@/server/store/forwarding/forwarding';
import type { DeliveryRecord } from '@/server/store/forwarding/tables';
import { reportProblem } from '../../log';
import type { Outlet } from './outlet';
import { unpack } from './parcel';

/** No new delivery starts after this, so that a turn ends well within its hold on the rule. */
const TURN_MS = 2000;
const FIRST_RETRY_MS = 1000;
/** After this many refusals in a row, the next in the queue gets a chance. */
const REFUSALS_BEFORE_YIELDING = 4;
/** The webhook has read the body, and will never take it. */
const FINAL_STATUSES = [400, 413, 415, 422];

interface TurnParts {
  open(): Promise<Outlet>;
  /** Tries that had failed in a row before this turn. */
  failures: number;
  now: number;
  nextPosition(): string;
  signal: AbortSignal;
  log: Logger;
}

export const backoffMs = (failures: number): number =>
  Math.min(FIRST_RETRY_MS * 2 ** (failures - 1), LIMITS.forwardBackoffMs);

function isFinal(error: unknown): boolean {
  if (hasCode(error, 'webhook-refused')) return FINAL_STATUSES.includes(error.details.status);
  return hasCode(error, 'not-in-v1', 'message-too-large', 'error-status');
}

/** A crash, at either end, may come of this one notification, which must not hold up the rest. */
function mayBeItsOwnFault(error: unknown): boolean {
  if (hasCode(error, 'webhook-refused')) return error.details.status === 500;
  return !(error instanceof MibdeckError);
}

/** Delivers in order, and stops at the first failure that a later try may mend. */
export async function takeTurn(queue: readonly DeliveryRecord[], parts: TurnParts): Promise<Turn> {
  const { now, signal, log } = parts;
  const counts = { delivered: 0, failed: 0 };
  const turn: Turn = { positions: [], counts, state: {} };
  const startedAt = performance.now();
  let outlet: Outlet | undefined;
  let { failures } = parts;

  for (const { position, receivedAt, parcel } of queue) {
    if (signal.aborted || performance.now() - startedAt > TURN_MS) break;
    try {
      if (now - receivedAt > LIMITS.forwardAgeMs) counts.failed++;
      else {
        await (outlet ??= await parts.open()).send(unpack(parcel), signal);
        counts.delivered++;
        failures = 0;
        turn.state = { failures, problem: null, lastDeliveredAt: new Date().toISOString() };
      }
    } catch (error) {
      if (signal.aborted) break;
      turn.state.problem = JSON.stringify(reportProblem(error, log));
      if (!isFinal(error)) {
        const failedAt = now + Math.round(performance.now() - startedAt);
        turn.state.failures = ++failures;
        turn.state.retryAt = failedAt + backoffMs(failures);
        if (mayBeItsOwnFault(error) && failures % REFUSALS_BEFORE_YIELDING === 0) {
          turn.moved = { from: position, to: parts.nextPosition() };
        }
        break;
      }
      counts.failed++;
    }
    turn.positions.push(position);
  }
  outlet?.close();
  return turn;
}
