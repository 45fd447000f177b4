import type { MibdeckError } from '@/lib/errors';
import type { QuirkCode } from '@/lib/quirks';
import type { Message } from '../message/message';

export interface Ids {
  /** Which try this is, from 0. */
  attempt: number;
  /** The same for every try of a request, unless its tries differ. */
  requestId: number;
  /** New for each try (RFC 3412 §6.2). Only SNMPv3 sends it. */
  messageId: number;
}

/** A message that is not the answer. The request waits on, and fails with this if none comes. */
export class Ignored {
  constructor(readonly reason: MibdeckError) {}
}

/** One message out and one back, as a security model writes and reads them. */
export interface Exchange<Answer> {
  write(ids: Ids): Uint8Array;
  /** Called for a message that carries one of this exchange's ids. Throwing ends the exchange. */
  read(message: Message, requestId: number, quirks: QuirkCode[]): Answer | Ignored;
}

export interface Completed<Answer> {
  answer: Answer;
  /** Faults of the reply as a whole. Each varbind carries its own. */
  quirks: QuirkCode[];
  replyBytes: number;
  /** Which try was answered. Tries that share a request id all count as the first. */
  attempt: number;
  /** From when that try was sent. */
  roundTripMs: number;
  /** How long it waited for its turn behind other requests to the device. */
  queuedMs: number;
}

export interface RequestOptions {
  signal?: AbortSignal;
  /** These replace the target's for one request. */
  timeoutMs?: number;
  retries?: number;
  /** Gives each try its own request id. A late answer to an earlier try is still taken. */
  triesDiffer?: boolean;
  /** Takes the first try as lost once a later request is answered, without waiting it out. */
  retryWhenOvertaken?: boolean;
}
