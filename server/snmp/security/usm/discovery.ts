import { LIMITS } from '@/lib/limits';
import { encodeScopedPdu } from '../../message/scoped-pdu';
import type { Exchange } from '../../session/exchange';
import { mismatch } from '../security';
import { protect, readParameters, USM } from './protect';
import { RemoteEngine } from './remote-engine';

const NOTHING = new Uint8Array(0);

/** RFC 3414 §4: an empty request from nobody, which an agent refuses by naming its engine. */
export const discovery: Exchange<RemoteEngine> = {
  write: ({ requestId, messageId }) =>
    protect(
      { messageId, maxSize: LIMITS.datagramBytes, reportable: true },
      { engineId: NOTHING, boots: 0, time: 0, userName: NOTHING, salt: NOTHING },
      {},
      encodeScopedPdu({
        contextEngineId: NOTHING,
        contextName: NOTHING,
        pdu: { type: 'GetRequest', requestId, errorStatus: 0, errorIndex: 0, varbinds: [] },
      }),
    ),
  read(message) {
    if (message.version !== '3') return mismatch(`it is in SNMPv${message.version}`);
    if (message.securityModel !== USM) return mismatch('it uses another security model');
    const parameters = readParameters(message);
    if (parameters.engineId.length === 0) return mismatch('it names no engine');
    return new RemoteEngine(Uint8Array.from(parameters.engineId), parameters);
  },
};
