import { ERROR_STATUSES, type ErrorStatus } from '@/lib/error-status';
import { LIMITS } from '@/lib/limits';
import { compareOids } from '@/lib/oid';
import type { Pdu, TrapV1Pdu } from '@/server/snmp/message/pdu';
import { LOCAL_ENGINE_ID, SNMP_ENGINE_ID } from '@/server/snmp/security/tsm-message';
import type { Permission, RejectionReason, Source } from './access';
import { responseTo } from './context/answer';
import { whenReady, type Awaitable } from './awaitable';
import type { Envelope } from './security/envelope';
import { readNotification } from './notification';
import type { AgentOptions } from './options';
import type { CounterName, Statistics } from './statistics';
import { toV1 } from './v1';

const NEEDS: Partial<Record<(Pdu | TrapV1Pdu)['type'], Permission>> = {
  GetRequest: 'read',
  GetNextRequest: 'read',
  GetBulkRequest: 'read',
  SetRequest: 'write',
  TrapV1: 'notify',
  Trap: 'notify',
  InformRequest: 'notify',
};

const RECEIVED: Partial<Record<Pdu['type'], CounterName>> = {
  GetRequest: 'inGetRequests',
  GetNextRequest: 'inGetNexts',
  SetRequest: 'inSetRequests',
};

const SENT: Partial<Record<ErrorStatus, CounterName>> = {
  tooBig: 'outTooBigs',
  noSuchName: 'outNoSuchNames',
  badValue: 'outBadValues',
  genErr: 'outGenErrs',
};

export type Reply = Awaitable<Uint8Array | undefined>;

/** What the dispatcher needs to know of a message's arrival. */
export interface Arrival {
  source: Source;
  permissions: readonly Permission[];
  maxSize: number;
  /** Some of its varbinds could not be read. */
  isPartial: boolean;
  reject(reason: RejectionReason, counter?: CounterName): undefined;
}

const same = (a: Uint8Array, b: Uint8Array): boolean => Buffer.compare(a, b) === 0;

/** RFC 3413 §3.2 and §3.4: checks what an accepted message may do, and has it done. */
export class Dispatcher<Tag> {
  private pending = 0;

  constructor(
    private readonly options: AgentOptions<Tag>,
    private readonly statistics: Statistics,
  ) {}

  dispatch(envelope: Envelope<Tag>, arrival: Arrival): Reply {
    const { pdu, version, grant } = envelope;
    const needed = NEEDS[pdu.type];
    const isTooNew = pdu.type === 'GetBulkRequest' || pdu.type === 'InformRequest';
    if (!needed || (version === '1' && isTooNew)) {
      return arrival.reject('unexpected-pdu', 'unknownPDUHandlers');
    }
    const misuse = version === '3' ? undefined : 'inBadCommunityUses';
    if (!arrival.permissions.includes(needed)) return arrival.reject('not-permitted', misuse);
    const isGranted = grant.permissions.includes(needed);
    if (!isGranted) arrival.reject('not-permitted', misuse);
    if (pdu.type === 'TrapV1' || needed === 'notify') {
      return isGranted ? this.notify(envelope, arrival) : undefined;
    }
    // Half a SET must not be carried out, and half a GET would be answered out of step.
    if (arrival.isPartial) return arrival.reject('malformed', 'inASNParseErrs');
    if (isGranted) return this.request(envelope, pdu, arrival);
    const denial =
      needed === 'write' && pdu.varbinds.length > 0
        ? responseTo(pdu, pdu.varbinds, 'noAccess', 1)
        : responseTo(pdu, pdu.varbinds, 'authorizationError');
    return this.send(envelope, pdu, denial);
  }

  private notify(envelope: Envelope<Tag>, { source, reject }: Arrival): Reply {
    const { pdu, version, securityName, level, contextName, engineId, grant } = envelope;
    if (!this.options.onNotification) return reject('unexpected-pdu', 'unknownPDUHandlers');
    const contents = readNotification(pdu);
    if (!contents) return reject('bad-notification');
    this.statistics.count('inTraps');
    const origin = { source, version, securityName, level, contextName, engineId, tag: grant.tag };
    const taken = this.options.onNotification(Object.assign(contents, origin));
    // An inform that was not taken gets no reply, so that its sender tries again.
    if (pdu.type === 'InformRequest') {
      const acknowledge = (): Uint8Array => this.send(envelope, pdu, responseTo(pdu, pdu.varbinds));
      return taken instanceof Promise ? taken.then(acknowledge, () => undefined) : acknowledge();
    }
    if (taken instanceof Promise) taken.catch(() => undefined);
    return undefined;
  }

  private request(envelope: Envelope<Tag>, pdu: Pdu, arrival: Arrival): Reply {
    const { engineId, contexts, blocklist = [], onError } = this.options;
    const { version, contextEngineId = engineId } = envelope;
    const refuse = (counter: CounterName): Reply => {
      arrival.reject('unknown-context', counter);
      return envelope.report?.(counter);
    };
    if (same(contextEngineId, LOCAL_ENGINE_ID)) {
      if (asksForEngineId(pdu)) {
        const value = { type: 'OctetString', value: engineId } as const;
        return this.send(envelope, pdu, responseTo(pdu, [{ oid: SNMP_ENGINE_ID, value }]));
      }
    } else if (contextEngineId.length > 0 && !same(contextEngineId, engineId)) {
      return refuse('unknownPDUHandlers');
    }
    const context = contexts?.(envelope.contextName);
    if (!context) return refuse('unknown-context');
    if (this.pending >= LIMITS.agentPendingRequests) {
      this.statistics.count('silentDrops');
      return undefined;
    }

    const counter = RECEIVED[pdu.type];
    if (counter) this.statistics.count(counter);
    const room = Math.min(envelope.maxSize, arrival.maxSize) - envelope.overhead;
    return whenReady(
      this.guarded(pdu, () => context({ pdu, version, room, blocklist, onError })),
      (response) =>
        response ? this.send(envelope, pdu, response) : void this.statistics.count('proxyDrops'),
    );
  }

  /** Counts an answer while it is awaited, and turns a fault in it into genErr. */
  private guarded(pdu: Pdu, ask: () => Awaitable<Pdu | undefined>): Awaitable<Pdu | undefined> {
    const fail = (error: unknown): Pdu => {
      this.options.onError?.(error);
      return responseTo(pdu, pdu.varbinds, 'genErr', Math.min(1, pdu.varbinds.length));
    };
    try {
      const response = ask();
      if (!(response instanceof Promise)) return response;
      this.pending++;
      return response.catch(fail).finally(() => this.pending--);
    } catch (error) {
      return fail(error);
    }
  }

  private send(envelope: Envelope<Tag>, request: Pdu, answered: Pdu): Uint8Array {
    const response = envelope.version === '1' ? toV1(request, answered) : answered;
    const failure = SENT[ERROR_STATUSES[response.errorStatus] ?? 'genErr'];
    if (failure) this.statistics.count(failure);
    if (response.errorStatus === 0 && request.type !== 'InformRequest') {
      const total = request.type === 'SetRequest' ? 'inTotalSetVars' : 'inTotalReqVars';
      this.statistics.count(total, response.varbinds.length);
    }
    this.statistics.count('outGetResponses');
    return envelope.seal({ ...response, requestId: request.requestId });
  }
}

/** RFC 5343 §3.2. */
function asksForEngineId({ type, varbinds }: Pdu): boolean {
  if (type !== 'GetRequest' || varbinds.length !== 1) return false;
  return compareOids(varbinds[0]!.oid, SNMP_ENGINE_ID) === 0;
}
