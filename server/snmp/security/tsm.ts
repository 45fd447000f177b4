import { MibdeckError } from '@/lib/errors';
import type { Pdu } from '../message/pdu';
import type { ScopedPdu } from '../message/scoped-pdu';
import { readRequest } from '../requests';
import type { Dispatcher } from '../session/dispatcher';
import { Ignored, type Exchange } from '../session/exchange';
import type { TsmCredentials } from '../target';
import { reportError } from './report';
import { mismatch, v3Trap, type Security, type Tries } from './security';
import { encodeTsmMessage, LOCAL_ENGINE_ID, readTsmData, SNMP_ENGINE_ID, TSM } from './tsm-message';

type Scope = Omit<ScopedPdu, 'pdu'>;

const DISCOVERY_SCOPE: Scope = { contextEngineId: LOCAL_ENGINE_ID, contextName: new Uint8Array(0) };

const askEngineId: Tries = () => readRequest('GetRequest', [SNMP_ENGINE_ID]);

/** The Transport Security Model (RFC 5591). The transport does the protecting, always in full. */
export function tsmSecurity(credentials: TsmCredentials, dispatcher: Dispatcher): Security {
  const contextName = Buffer.from(credentials.contextName ?? '');
  let { contextEngineId } = credentials;

  /** Gives the size of the largest message. */
  async function connectSecurely(signal?: AbortSignal): Promise<number> {
    const { isSecure, maxMessageBytes } = await dispatcher.connect(signal);
    if (isSecure) return maxMessageBytes;
    const reason = 'the Transport Security Model needs a tls:, dtls: or ssh: address';
    throw new MibdeckError('bad-credentials', { field: 'address', reason });
  }

  const send: Security['send'] = async (tries, options) => {
    const maxMessageBytes = await connectSecurely(options.signal);
    if (!contextEngineId?.length) {
      const discovery = tsmExchange(DISCOVERY_SCOPE, askEngineId, maxMessageBytes);
      contextEngineId = engineIdIn((await dispatcher.exchange(discovery, options)).answer);
    }
    const scope = { contextEngineId, contextName };
    return dispatcher.exchange(tsmExchange(scope, tries, maxMessageBytes), options);
  };

  const trap: Security['trap'] = async (pdu, local, signal) => {
    const { request, sender } = v3Trap(pdu, local);
    const maxSize = await connectSecurely(signal);
    const scope = { contextEngineId: credentials.contextEngineId ?? sender.id, contextName };
    const write = (id: number): Buffer =>
      encodeTsmMessage(
        { messageId: id, maxSize, level: 'authPriv', reportable: false },
        { ...scope, pdu: { ...request, requestId: id } },
      );
    return dispatcher.post(write, signal);
  };
  return { send, trap };
}

/** An agent that hides its engine ID is addressed by the one that means "yours". */
function engineIdIn({ varbinds }: Pdu): Uint8Array {
  const value = varbinds[0]?.value;
  const isNamed = value?.type === 'OctetString' && value.value.length > 0;
  return isNamed ? Uint8Array.from(value.value) : LOCAL_ENGINE_ID;
}

function tsmExchange(scope: Scope, tries: Tries, maxSize: number): Exchange<Pdu> {
  return {
    write: ({ attempt, requestId, messageId }) =>
      encodeTsmMessage(
        { messageId, maxSize, level: 'authPriv', reportable: true },
        { ...scope, pdu: { ...tries(attempt), requestId } },
      ),
    read(message, requestId, quirks) {
      if (message.version !== '3') return mismatch(`it is in SNMPv${message.version}`);
      if (message.securityModel !== TSM) return mismatch('it uses another security model');
      const { pdu } = readTsmData(message, quirks);
      if (pdu.type === 'Report') throw reportError(pdu);
      if (message.level !== 'authPriv') return new Ignored(new MibdeckError('level-too-low'));
      if (pdu.type !== 'Response') return mismatch(`it is a ${pdu.type}`);
      return pdu.requestId === requestId ? pdu : mismatch('it has another request id');
    },
  };
}
