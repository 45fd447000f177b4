import { vi } from 'vitest';
import type { Version } from '@/lib/security';
import { answer } from '@/server/agent/context/answer';
import type { Objects } from '@/server/agent/objects';
import { Engine } from '@/server/snmp/engine';
import {
  decodeMessage,
  encodeCommunityMessage,
  type CommunityMessage,
} from '@/server/snmp/message/message';
import type { Pdu } from '@/server/snmp/message/pdu';
import type { Target } from '@/server/snmp/target';
import type { TransportListener } from '@/server/snmp/transport/transport';
import { noFault, type Fault } from './device';

export interface Conditions {
  /** The link's round trip, and the most that jitter adds to it. */
  linkMs?: number;
  jitterMs?: number;
  /** The chance of losing a datagram, each way. */
  loss?: number;
  /** The device works on one request at a time, and drops those that find its queue full. */
  perRequestMs?: number;
  perVarbindMs?: number;
  queue?: number;
  messageBytes?: number;
  fault?: Fault;
  seed?: number;
}

const MOST_REQUESTS = 50_000;

/** A device behind a link, on a simulated clock. The engine above the transport is the real one. */
export function simulate(objects: Objects, conditions: Conditions = {}) {
  const seen = {
    requests: [] as Pdu[],
    varbinds: 0,
    dropped: 0,
    mostInFlight: 0,
    replySizes: [] as number[],
  };
  let state = conditions.seed ?? 1;
  const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  let [inFlight, queued, freeAt] = [0, 0, 0];

  // Fake timers count whole milliseconds, so the fractions of a device's work are kept here.
  const at = (time: number, act: () => void) =>
    setTimeout(act, Math.max(0, Math.round(time - performance.now())));
  function travel(arrive: () => void) {
    const { linkMs = 20, jitterMs = 0, loss = 0 } = conditions;
    if (random() < loss) inFlight--;
    else at(performance.now() + (linkMs + random() * jitterMs) / 2, arrive);
  }

  function serve(bytes: Uint8Array, listener: TransportListener) {
    const {
      perRequestMs = 0,
      perVarbindMs = 0,
      queue = Infinity,
      messageBytes = 1472,
      fault = noFault,
    } = conditions;
    const message = decodeMessage(bytes) as CommunityMessage;
    if (seen.requests.push(message.pdu as Pdu) > MOST_REQUESTS) {
      throw new Error('The walk never ends.');
    }
    const sound = (request: Pdu) => answer(objects, request, message.version, messageBytes - 38)!;
    if (queued >= queue) seen.dropped++;
    const pdu = queued < queue && fault(message.pdu as Pdu, sound);
    if (!pdu) return void inFlight--;

    const reply = encodeCommunityMessage({ ...message, pdu });
    seen.varbinds += pdu.varbinds.length;
    seen.replySizes.push(reply.length);
    if (queued++ === 0) freeAt = 0;
    freeAt =
      Math.max(freeAt, performance.now()) + perRequestMs + perVarbindMs * pdu.varbinds.length;
    at(freeAt, () => {
      queued--;
      travel(() => {
        inFlight--;
        listener.message(reply);
      });
    });
  }

  const engine = new Engine(async (_target, listener) => ({
    peer: 'simulated',
    maxMessageBytes: 65_507,
    fillBytes: 1472,
    send(bytes) {
      seen.mostInFlight = Math.max(seen.mostInFlight, ++inFlight);
      travel(() => serve(bytes, listener));
    },
    close() {},
  }));

  const session = (version: Exclude<Version, '3'> = '2c', target: Partial<Target> = {}) =>
    engine.session({
      endpoint: { transport: 'udp', host: '127.0.0.1', port: 161 },
      credentials: { version, community: 'public' },
      timeoutMs: 1000,
      retries: 5,
      ...target,
    });

  return { seen, session, conditions };
}

/** Runs work on a simulated clock, which jumps to the next timer whenever all else is waiting. */
export async function inSimulatedTime<T>(work: () => Promise<T>) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  try {
    const start = performance.now();
    let isDone = false;
    const result = work().finally(() => (isDone = true));
    result.catch(() => {});
    for (let idle = 0; ;) {
      for (let turn = 0; turn < 2; turn++) await new Promise(setImmediate);
      if (isDone) break;
      idle = vi.getTimerCount() > 0 ? 0 : idle + 1;
      if (idle > 50) throw new Error('The work waits on nothing.');
      vi.advanceTimersToNextTimer();
    }
    const simulatedMs = performance.now() - start;
    vi.runAllTimers();
    return { ...(await result), simulatedMs } as T & { simulatedMs: number };
  } finally {
    vi.useRealTimers();
  }
}
