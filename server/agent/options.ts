import type { Oid } from '@/lib/oid';
import type { SecurityLevel } from '@/lib/security';
import type { Community, Grant, Rejection, Source, User } from './access';
import type { Awaitable } from './awaitable';
import type { Context } from './context/context';
import type { ReceivedNotification } from './notification';

export interface AgentOptions<Tag = unknown> {
  engineId: Uint8Array;
  boots: number;
  /** How long ago it booted, for an engine that several processes share. */
  ageMs?: number;
  communities?(name: string, source: Source): Community<Tag> | undefined;
  /** Everyone of that name, with the likeliest for that source first. */
  users?(name: string, source: Source): readonly User<Tag>[];
  seclevel?: SecurityLevel;
  /** What a stream's peer may do, where the transport has already said who it is (RFC 5591). */
  tsm?: Grant<Tag>;
  contexts?(name: string): Context | undefined;
  blocklist?: readonly Oid[];
  /** The default is the most that the transport carries. */
  maxMessageBytes?: number;
  /** An inform is acknowledged once this resolves, and not if it rejects. */
  onNotification?(notification: ReceivedNotification<Tag>): Awaitable<void>;
  onRejected?(rejection: Rejection): void;
  /** Time to send authenticationFailure, as snmpEnableAuthenTraps allows, and not in a flood. */
  onAuthenticationFailure?(source: Source): void;
  /** A fault of our own. The agent goes on. */
  onError?: (error: unknown) => void;
}
