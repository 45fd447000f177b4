import { MibdeckError } from '@/lib/errors';
import type { Engine } from '../engine';
import type { Observer } from '../observer';
import { isDeviceFailure, readRequest } from '../requests';
import { SNMP_ENGINE_ID } from '../security/tsm-message';
import { discovery } from '../security/usm/discovery';
import type { RemoteEngine } from '../security/usm/remote-engine';
import type { Completed } from '../session/exchange';
import type { Session } from '../session/session';
import type { Credentials, Target } from '../target';

/** Room for a device to answer, beyond a few of its measured round trips. */
const PATIENCE_MS = 500;

/** Gives an expected failure as a value. Being stopped is no finding, and is thrown. */
export async function outcomeOf<T>(work: Promise<T>): Promise<T | MibdeckError> {
  try {
    return await work;
  } catch (error) {
    if (isDeviceFailure(error)) return error;
    throw error;
  }
}

/** Small requests to one agent, each with other credentials than the last. */
export class Probes {
  private target: Target;

  constructor(
    private readonly engine: Engine,
    target: Target,
    readonly signal?: AbortSignal,
    private readonly observer?: Observer,
  ) {
    // A retry is what hears a reply from another address. More would only prolong a failure.
    this.target = { ...target, retries: 1, retryClosedPort: false };
  }

  /** Once the device has answered, silence need not be waited out in full. */
  quicken(roundTripMs: number): void {
    const timeoutMs = Math.min(this.target.timeoutMs, 4 * roundTripMs + PATIENCE_MS);
    this.target = { ...this.target, timeoutMs };
  }

  session(credentials: Credentials): Session {
    return this.engine.session({ ...this.target, credentials }, this.observer);
  }

  async discover(): Promise<Completed<RemoteEngine> | MibdeckError> {
    const dispatcher = this.engine.dispatcher(this.target, this.observer);
    try {
      return await outcomeOf(dispatcher.exchange(discovery, { signal: this.signal }));
    } finally {
      dispatcher.close();
    }
  }

  /** Gives nothing if the agent sends a Response, whatever is in it. */
  async knock(credentials: Credentials): Promise<MibdeckError | undefined> {
    const session = this.session(credentials);
    try {
      // Discovery gives the engine ID to anyone, so a probe at a lower level gives nothing away.
      const request = readRequest('GetRequest', [SNMP_ENGINE_ID]);
      const reply = await outcomeOf(session.request(request, { signal: this.signal }));
      return reply instanceof MibdeckError ? reply : undefined;
    } finally {
      session.close();
    }
  }
}
