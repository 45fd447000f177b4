import type { SecurityLevel, Version } from '@/lib/security';
import type { Pdu, TrapV1Pdu } from '@/server/snmp/message/pdu';
import type { Grant, Rejection } from '../access';
import type { CounterName } from '../statistics';

/** A message that its security model has accepted, and the way to reply to it. */
export interface Envelope<Tag> {
  version: Version;
  pdu: Pdu | TrapV1Pdu;
  grant: Grant<Tag>;
  securityName: string;
  level: SecurityLevel;
  contextName: string;
  engineId?: Uint8Array;
  contextEngineId?: Uint8Array;
  /** The largest reply that the sender takes, and how much of a reply is not varbinds. */
  maxSize: number;
  overhead: number;
  seal(pdu: Pdu): Uint8Array;
  /** A Report of the counter, where the message allows one. */
  report?(counter: CounterName): Uint8Array | undefined;
}

/** A message that was not accepted. */
export interface Refused extends Omit<Rejection, 'source'> {
  counter?: CounterName;
  /** It only asked for our engine ID or clock. */
  isDiscovery?: boolean;
  /** It may be a notification, which must not cause another. */
  isUnconfirmed?: boolean;
  report?(counter: CounterName): Uint8Array | undefined;
}
