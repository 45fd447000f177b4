import { hasCode } from '@/lib/errors';
import type { QuirkCode } from '@/lib/quirks';
import { abortable } from '../../session/abortable';
import type { Dispatcher } from '../../session/dispatcher';
import type { UsmCredentials } from '../../target';
import type { Security } from '../security';
import { checkCredentials } from './credentials';
import { discovery } from './discovery';
import { plaintextOf, readParameters } from './protect';
import { RemoteEngine } from './remote-engine';
import { usmExchange, type Association, type Setback } from './request';
import type { UsmState } from './state';
import { usmTrap } from './trap';

/** The User-based Security Model (RFC 3414), on the manager's side. */
export function usmSecurity(
  credentials: UsmCredentials,
  dispatcher: Dispatcher,
  state: UsmState,
): Security {
  checkCredentials(credentials);
  const { engineId, clock, securityLevel } = credentials;
  /** What new requests use. It may still be in discovery. */
  let current: Promise<Association> | undefined;
  /** The last of those to have resolved. Its value is `latest`, so it need not be awaited again. */
  let settled: Promise<Association> | undefined;
  let latest: Association | undefined;
  let stateKey = '';
  /** Warnings to give with the next reply. */
  const warnings: QuirkCode[] = [];

  async function findEngine(): Promise<RemoteEngine> {
    if (engineId) return new RemoteEngine(engineId, clock ?? { boots: 0, time: 0 });
    const { answer: found } = await dispatcher.exchange(discovery, {});
    const { boots, time } = found.clock();
    if (boots === 0 && time === 0 && securityLevel !== 'noAuthNoPriv') {
      dispatcher.observer.quirk?.({ code: 'zero-clock' });
    }
    return clock ? new RemoteEngine(found.id, clock) : found;
  }

  async function associate(stale?: RemoteEngine): Promise<Association> {
    try {
      const { peer, maxMessageBytes: maxSize } = await dispatcher.connect();
      stateKey = `${peer} ${Buffer.from(engineId ?? []).toString('hex')}`;
      let remote = state.engines.get(stateKey);
      if (!remote || remote === stale) {
        state.engines.delete(stateKey);
        remote = await findEngine();
        state.engines.set(stateKey, remote);
        if (stale && Buffer.compare(stale.id, remote.id) !== 0) warnings.push('engine-replaced');
        else if (stale?.wentBack) warnings.push('clock-reset');
      }
      const keys = state.keyring.keysFor(credentials, remote.id);
      latest = { credentials, remote, keys, maxSize, nextSalt: state.nextSalt };
      return latest;
    } catch (error) {
      current = undefined;
      throw error;
    }
  }

  /** A replaced device may only fall silent, so the next request starts from discovery. */
  function forget(used: Promise<Association>, { remote }: Association): void {
    if (state.engines.peek(stateKey) === remote) state.engines.delete(stateKey);
    if (current === used) current = undefined;
  }

  const send: Security['send'] = async (tries, options) => {
    const tried = new Set<Setback['mend']>();
    for (;;) {
      const used = (current ??= associate());
      const ready = used === settled ? latest : undefined;
      const association = ready ?? (await abortable(used, options.signal));
      settled = used;
      const completed = await dispatcher
        .exchange(usmExchange(association, tries), options)
        .catch((error: unknown) => {
          if (hasCode(error, 'timeout')) forget(used, association);
          throw error;
        });
      const { answer, quirks } = completed;
      if (answer.type !== 'Setback') {
        quirks.push(...warnings.splice(0));
        return { ...completed, answer };
      }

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

  return {
    send,
    trap: usmTrap(credentials, dispatcher, state),
    engineId: async () => (await (current ??= associate())).remote.id,
    plaintext(message) {
      const priv = message.level === 'authPriv' ? latest?.keys.priv : undefined;
      return priv && plaintextOf(message, readParameters(message), priv);
    },
  };
}
