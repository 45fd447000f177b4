import { LRUCache } from 'lru-cache';
import { abortable } from '../../session/abortable';
import type { Dispatcher } from '../../session/dispatcher';
import type { UsmCredentials } from '../../target';
import type { Security } from '../security';
import { discovery } from './discovery';
import { checkCredentials, Keyring } from './keys';
import { createSalts } from './privacy';
import type { RemoteEngine } from './remote-engine';
import { usmExchange, type Association, type Setback } from './request';

/** What sessions share, so that a second request to a device costs one round trip. */
export class UsmState {
  readonly keyring = new Keyring();
  readonly nextSalt = createSalts();
  /** By address, not by engine ID: cloned devices share an ID but not a clock. */
  readonly engines = new LRUCache<string, RemoteEngine>({ max: 16_384 });
}

/** The User-based Security Model (RFC 3414), on the manager's side. */
export function usmSecurity(
  credentials: UsmCredentials,
  dispatcher: Dispatcher,
  state: UsmState,
): Security {
  checkCredentials(credentials);
  let current: Promise<Association> | undefined;

  async function associate(stale?: RemoteEngine): Promise<Association> {
    try {
      const { peer, maxMessageBytes } = await dispatcher.connect();
      let remote = state.engines.get(peer);
      if (!remote || remote === stale) {
        state.engines.delete(peer);
        remote = (await dispatcher.exchange(discovery, {})).answer;
        state.engines.set(peer, remote);
      }
      const keys = state.keyring.keysFor(credentials, remote.id);
      return { credentials, remote, keys, maxSize: maxMessageBytes, nextSalt: state.nextSalt };
    } catch (error) {
      current = undefined;
      throw error;
    }
  }

  const send: Security['send'] = async (tries, options) => {
    const request = tries(0);
    const tried = new Set<Setback['mend']>();
    for (;;) {
      const used = (current ??= associate());
      const association = await abortable(used, options.signal);
      const completed = await dispatcher.exchange(usmExchange(association, request), options);
      const { answer } = completed;
      if (answer.type !== 'Setback') return { ...completed, answer };

      if (tried.has(answer.mend)) throw answer.error;
      tried.add(answer.mend);
      if (answer.mend === 'rediscover') {
        // The new engine's clock may need setting too.
        tried.delete('resend');
        // Requests in flight meet the same setback; the first one discovers for all.
        if (current === used) current = associate(association.remote);
      }
    }
  };
  return { send };
}
