import { hasCode } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { QuirkCode } from '@/lib/quirks';
import { BerReader } from '@/server/snmp/ber/reader';
import { TAG } from '@/server/snmp/ber/tags';
import { decodeMessage } from '@/server/snmp/message/message';
import { PERMISSIONS, type ListenerFlags, type RejectionReason, type Source } from './access';
import { atMostPerSecond } from './at-most';
import { Dispatcher, type Reply } from './dispatch';
import type { Refused } from './security/envelope';
import { startEngine, type LocalEngine } from './local-engine';
import { engineObjects } from './mibs/engine';
import type { Objects } from './objects';
import { openCommunity } from './security/open-community';
import { createV3Opener } from './security/open-v3';
import type { AgentOptions } from './options';
import { Statistics } from './statistics';

export interface Agent {
  /** Gives the reply to a message, or nothing where an agent stays silent. It never throws. */
  respond(bytes: Uint8Array, source: Source, flags?: ListenerFlags): Reply;
  /** For a listener to tell of what never became a message. */
  reject(reason: RejectionReason, source: Source): void;
  engine: LocalEngine;
  statistics: Statistics;
  /** The snmp group, the engine and its statistics, for a context to serve. */
  objects: Objects;
}

const KNOWN_VERSIONS = [0, 1, 3];
const NOT_AUTHENTIC: RejectionReason[] = ['unknown-community', 'unknown-user', 'wrong-digest'];

/** A command responder and notification receiver (RFC 3413) for all three versions. */
export function createAgent<Tag = unknown>(options: AgentOptions<Tag>): Agent {
  const engine = startEngine(options.engineId, options.boots, options.ageMs);
  const statistics = new Statistics();
  const objects = engineObjects(engine, statistics, {
    maxMessageBytes: options.maxMessageBytes ?? LIMITS.datagramBytes,
    sendsAuthenticationTraps: options.onAuthenticationFailure !== undefined,
  });
  const openV3 = createV3Opener(options, engine, statistics);
  const dispatcher = new Dispatcher(options, statistics);
  const tellOfFailure = atMostPerSecond(LIMITS.authenticationTrapsPerSecond, (source: Source) => {
    if (objects.sendsAuthenticationTraps()) options.onAuthenticationFailure?.(source);
  });

  function refuse(refused: Refused, source: Source): Uint8Array | undefined {
    const { reason, counter, version, securityName, engineId } = refused;
    if (counter) statistics.count(counter);
    if (!refused.isDiscovery) {
      options.onRejected?.({ reason, source, version, securityName, engineId });
      if (!refused.isUnconfirmed && NOT_AUTHENTIC.includes(reason)) tellOfFailure(source);
    }
    return counter && refused.report?.(counter);
  }

  function receive(bytes: Uint8Array, source: Source, flags: ListenerFlags): Reply {
    const quirks: QuirkCode[] = [];
    if (!KNOWN_VERSIONS.includes(versionNumber(bytes))) {
      return refuse({ reason: 'malformed', counter: 'inBadVersions' }, source);
    }
    const message = decodeMessage(bytes, quirks);
    const { version } = message;
    if (flags.versions?.includes(version) === false) {
      return refuse({ reason: 'version-disabled', counter: 'inBadVersions', version }, source);
    }
    const carried = source.transport === 'udp' ? LIMITS.datagramBytes : LIMITS.streamMessageBytes;
    const maxSize = Math.min(options.maxMessageBytes ?? carried, carried);
    const opened =
      message.version === '3'
        ? openV3(message, source, maxSize, quirks)
        : openCommunity(message, (name) => options.communities?.(name, source));
    if ('reason' in opened) return refuse(opened, source);

    const { engineId } = opened;
    const securityName = version === '3' ? opened.securityName : undefined;
    return dispatcher.dispatch(opened, {
      source,
      permissions: flags.permissions ?? PERMISSIONS,
      maxSize,
      isPartial: quirks.includes('unreadable-varbind'),
      reject: (reason, counter) =>
        void refuse({ reason, counter, version, securityName, engineId }, source),
    });
  }

  function sent(reply: Uint8Array | undefined): Uint8Array | undefined {
    if (reply) statistics.count('outPkts');
    return reply;
  }

  const fail = (error: unknown): undefined => void options.onError?.(error);
  const reject: Agent['reject'] = (reason, source) =>
    void refuse({ reason, counter: reason === 'malformed' ? 'inASNParseErrs' : undefined }, source);

  return {
    engine,
    statistics,
    objects,
    reject,
    respond(bytes, source, flags = {}) {
      statistics.count('inPkts');
      try {
        const reply = receive(bytes, source, flags);
        return reply instanceof Promise ? reply.then(sent, fail) : sent(reply);
      } catch (error) {
        return hasCode(error, 'malformed-message') ? void reject('malformed', source) : fail(error);
      }
    },
  };
}

function versionNumber(bytes: Uint8Array): number {
  return new BerReader(bytes).enter(TAG.sequence, 'the message').integer('the version');
}
