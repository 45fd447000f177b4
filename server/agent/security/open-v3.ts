import { hasCode } from '@/lib/errors';
import type { QuirkCode } from '@/lib/quirks';
import type { V3Message } from '@/server/snmp/message/message';
import type { Pdu } from '@/server/snmp/message/pdu';
import { encodeScopedPdu, type ScopedPdu } from '@/server/snmp/message/scoped-pdu';
import { encodeTsmMessage, readTsmData, TSM } from '@/server/snmp/security/tsm-message';
import type { Keys } from '@/server/snmp/security/usm/keys';
import { createSalts } from '@/server/snmp/security/usm/privacy';
import { protect, readParameters, reveal, USM } from '@/server/snmp/security/usm/protect';
import type { Source } from '../access';
import type { Envelope, Refused } from './envelope';
import type { LocalEngine } from '../local-engine';
import type { AgentOptions } from '../options';
import type { CounterName, Statistics } from '../statistics';
import { IncomingUsm } from './incoming-usm';

/** RFC 3412 §6. */
const LEAST_MAX_SIZE = 484;
const MAX_NAME_BYTES = 32;
/** The most that a message needs beside its varbinds and names: with the longest digest for USM. */
const TSM_BYTES = 64;
const USM_BYTES = 160;
const NO_NAME = new Uint8Array(0);

type Opener<Tag> = (
  message: V3Message,
  source: Source,
  maxSize: number,
  quirks: QuirkCode[],
) => Envelope<Tag> | Refused;

/** RFC 3412 §7.2: hands a message to its security model, and wraps the replies and reports. */
export function createV3Opener<Tag>(
  options: AgentOptions<Tag>,
  engine: LocalEngine,
  statistics: Statistics,
): Opener<Tag> {
  const usm = new IncomingUsm(engine, options.seclevel);
  const nextSalt = createSalts();

  function reportOf(counter: CounterName, requestId: number): ScopedPdu {
    const varbinds = [statistics.read(counter)];
    const pdu: Pdu = { type: 'Report', requestId, errorStatus: 0, errorIndex: 0, varbinds };
    return { contextEngineId: engine.id, contextName: NO_NAME, pdu };
  }

  function envelopeOf(
    message: V3Message,
    scoped: ScopedPdu,
    overhead: number,
    wrap: (reply: ScopedPdu) => Uint8Array,
  ): Omit<Envelope<Tag>, 'grant' | 'securityName'> {
    const { pdu, contextEngineId, contextName } = scoped;
    return {
      version: '3',
      pdu,
      level: message.level,
      contextEngineId,
      contextName: Buffer.from(contextName).toString(),
      maxSize: message.maxSize,
      overhead: overhead + contextEngineId.length + contextName.length,
      seal: (reply) => wrap({ ...scoped, pdu: reply }),
      report: (counter) => wrap(reportOf(counter, pdu.requestId)),
    };
  }

  const openUsm: Opener<Tag> = (message, source, maxSize, quirks) => {
    const received = readParameters(message);
    const { userName, engineId, boots, time } = received;
    if (Math.max(userName.length, engineId.length) > MAX_NAME_BYTES || boots < 0 || time < 0) {
      return { reason: 'malformed', counter: 'inASNParseErrs', version: '3' };
    }
    const securityName = Buffer.from(userName).toString();
    const result = usm.open(message, received, options.users?.(securityName, source) ?? [], quirks);
    const wrap = (keys: Keys, reply: ScopedPdu): Uint8Array =>
      protect(
        { messageId: message.messageId, maxSize, reportable: false },
        { engineId: engine.id, ...engine.clock(), userName, salt: nextSalt() },
        keys,
        encodeScopedPdu(reply),
      );

    if (!('failure' in result)) {
      const overhead = USM_BYTES + engineId.length + userName.length;
      const envelope = envelopeOf(message, result.scoped, overhead, (reply) =>
        wrap(result.keys, reply),
      );
      return { ...envelope, grant: result.user, securityName, engineId };
    }
    const { failure, keys = {} } = result;
    const asksForClock = failure === 'not-in-time-window' && boots === 0 && time === 0;
    const requestId = (): number => {
      try {
        return reveal(message, received, undefined, []).pdu.requestId;
      } catch (error) {
        // RFC 3412 §7.1.3b: a report's request id is 0 where the request's cannot be read.
        if (hasCode(error, 'unsupported-level') || hasCode(error, 'malformed-message')) return 0;
        throw error;
      }
    };
    return {
      reason: failure,
      counter: failure === 'level-too-low' ? 'unsupported-level' : failure,
      version: '3',
      securityName,
      engineId,
      isDiscovery: message.reportable && (engineId.length === 0 || asksForClock),
      isUnconfirmed: !message.reportable,
      report: (counter) =>
        message.reportable ? wrap(keys, reportOf(counter, requestId())) : undefined,
    };
  };

  return (message, source, maxSize, quirks) => {
    if (message.messageId < 0 || message.maxSize < LEAST_MAX_SIZE) {
      return { reason: 'malformed', counter: 'invalidMsgs', version: '3' };
    }
    if (message.securityModel === USM) return openUsm(message, source, maxSize, quirks);
    if (message.securityModel !== TSM || !options.tsm || source.transport !== 'stream') {
      return { reason: 'unknown-security-model', counter: 'unknownSecurityModels', version: '3' };
    }
    const envelope = envelopeOf(message, readTsmData(message, quirks), TSM_BYTES, (reply) =>
      encodeTsmMessage({ ...message, maxSize, reportable: false }, reply),
    );
    return { ...envelope, grant: options.tsm, securityName: '' };
  };
}
