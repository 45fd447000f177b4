import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { type Agent, createAgent } from '@/server/agent/agent';
import { whenReady } from '@/server/agent/awaitable';
import { contextOf } from '@/server/agent/context/context';
import { fixedObjects } from '@/server/agent/objects';
import type { Provider } from '@/server/agent/context/provider';
import { GRANT, STREAM } from '@/server/agent/responder';
import { Tree } from '@/server/agent/context/tree';
import type { Target } from '@/server/snmp/target';
import { STREAM_FILL_BYTES } from '@/server/snmp/transport/transport';

/** Nothing is lost on the way, so only a stalled database could use this up. */
const TIMEOUT_MS = 60_000;
const COMMUNITY = 'snapshot';

/** A read-only agent for v1 and v2c. `onError` hears why it answered genErr. */
export function snapshotAgent(
  provider: Provider,
  community: string,
  onError: (error: unknown) => void,
): Agent {
  const passOn = (error: unknown): never => {
    onError(error);
    throw error;
  };
  const tree = new Tree(fixedObjects([]));
  tree.mount([], {
    get: (...request) => Promise.resolve(provider.get(...request)).catch(passOn),
    next: (...request) => Promise.resolve(provider.next(...request)).catch(passOn),
  });
  const context = contextOf(tree);
  return createAgent({
    // No user is known, so any ID will do.
    engineId: Buffer.from('snapshot'),
    boots: 1,
    communities: (name) => (name === community ? GRANT : undefined),
    contexts: (name) => (name === '' ? context : undefined),
    onError,
  });
}

/** A snapshot as a device that the engine talks to, with no socket between them. */
export function snapshotTarget(
  id: string,
  provider: Provider,
  report: (error: unknown) => void,
): Target {
  return {
    endpoint: { transport: 'unix', path: id },
    credentials: { version: '2c', community: COMMUNITY },
    timeoutMs: TIMEOUT_MS,
    retries: 0,
    inProcess(listener) {
      let isOpen = true;
      // As from a socket: never within `send`, and with a turn for everyone else between.
      const later = (tell: () => void): void => void setImmediate(() => isOpen && tell());
      const agent = snapshotAgent(provider, COMMUNITY, (error) => {
        report(error);
        const failure = error instanceof MibdeckError ? error : new MibdeckError('internal');
        later(() => listener.failure(failure));
      });
      return {
        peer: id,
        maxMessageBytes: LIMITS.streamMessageBytes,
        fillBytes: STREAM_FILL_BYTES,
        send: (message) =>
          void whenReady(agent.respond(Buffer.from(message), STREAM), (reply) => {
            if (reply) later(() => listener.message(reply));
          }),
        close: () => void (isOpen = false),
      };
    },
  };
}
