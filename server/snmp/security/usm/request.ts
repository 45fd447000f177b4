import { MibdeckError } from '@/lib/errors';
import type { QuirkCode } from '@/lib/quirks';
import type { V3Message } from '../../message/message';
import type { Pdu } from '../../message/pdu';
import { encodeScopedPdu } from '../../message/scoped-pdu';
import { Ignored, type Exchange } from '../../session/exchange';
import type { UsmCredentials } from '../../target';
import { reportError } from '../report';
import { mismatch, type Tries } from '../security';
import type { Keys } from './keys';
import { isAuthentic, protect, readParameters, reveal, USM } from './protect';
import type { RemoteEngine } from './remote-engine';

/** A user, as known to one engine. */
export interface Association {
  credentials: UsmCredentials;
  remote: RemoteEngine;
  keys: Keys;
  maxSize: number;
  nextSalt: () => Uint8Array;
}

/** A refusal that a correction on our side may mend. */
export interface Setback {
  type: 'Setback';
  /** `resend` now that the clock is set, or `rediscover` an engine that is not as we knew it. */
  mend: 'resend' | 'rediscover';
  error: MibdeckError;
}

const same = (a: Uint8Array, b: Uint8Array): boolean => Buffer.compare(a, b) === 0;

export function usmExchange(association: Association, tries: Tries): Exchange<Pdu | Setback> {
  const { credentials, remote, keys, maxSize } = association;
  const userName = Buffer.from(credentials.securityName);
  const contextName = Buffer.from(credentials.contextName ?? '');

  function readUsm(
    message: V3Message,
    requestId: number,
    quirks: QuirkCode[],
  ): Pdu | Setback | Ignored {
    const parameters = readParameters(message);
    const isSameEngine = same(parameters.engineId, remote.id);
    const isSigned = message.level !== 'noAuthNoPriv';
    if (isSigned && !(keys.auth && isAuthentic(message, parameters, keys.auth))) {
      return new Ignored(new MibdeckError('wrong-digest'));
    }
    const isOurs = isSameEngine && same(parameters.userName, userName);
    if (isSigned && !isOurs) return mismatch('it is from another engine or for another user');
    // RFC 3414 §3.2: only an authentic message may move the clock.
    const isTimely = !isSigned || remote.observe(parameters);
    if (!isTimely) {
      return { type: 'Setback', mend: 'rediscover', error: new MibdeckError('not-in-time-window') };
    }

    const { pdu } = reveal(message, parameters, keys.priv, quirks);
    if (pdu.type === 'Report') {
      const error = reportError(pdu);
      if (error.code === 'not-in-time-window') {
        return { type: 'Setback', mend: isSigned ? 'resend' : 'rediscover', error };
      }
      if (error.code === 'unknown-engine' || (!isSameEngine && parameters.engineId.length > 0)) {
        return { type: 'Setback', mend: 'rediscover', error };
      }
      throw error;
    }
    if (message.level !== credentials.securityLevel) {
      return new Ignored(new MibdeckError('level-too-low'));
    }
    if (!isOurs) return mismatch('it is from another engine or for another user');
    if (pdu.type !== 'Response') return mismatch(`it is a ${pdu.type}`);
    return pdu.requestId === requestId ? pdu : mismatch('it has another request id');
  }

  return {
    write: ({ attempt, requestId, messageId }) =>
      protect(
        { messageId, maxSize, reportable: true },
        { engineId: remote.id, ...remote.clock(), userName, salt: association.nextSalt() },
        keys,
        encodeScopedPdu({
          contextEngineId: credentials.contextEngineId ?? remote.id,
          contextName,
          pdu: { ...tries(attempt), requestId },
        }),
      ),
    read(message, requestId, quirks) {
      if (message.version !== '3') return mismatch(`it is in SNMPv${message.version}`);
      if (message.securityModel !== USM) return mismatch('it uses another security model');
      return readUsm(message, requestId, quirks);
    },
  };
}
