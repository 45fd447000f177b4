import type { SecurityLevel, Version } from '@/lib/security';
import type { UsmCredentials } from '@/server/snmp/target';

export const PERMISSIONS = ['read', 'write', 'notify'] as const;
export type Permission = (typeof PERMISSIONS)[number];

/** Where a message came from. An IPv4 sender has a dotted address, even on an IPv6 socket. */
export interface Source {
  transport: 'udp' | 'tcp' | 'stream';
  address: string;
  port: number;
}

/** What one listener takes. The default of each is all. */
export interface ListenerFlags {
  permissions?: readonly Permission[];
  versions?: readonly Version[];
}

/** `tag` is the owner's own mark, which comes back with each notification. */
export interface Grant<Tag = unknown> {
  permissions: readonly Permission[];
  tag?: Tag;
}

export interface Community<Tag = unknown> extends Grant<Tag> {
  /** The default is the context with the empty name. */
  context?: string;
}

export interface User<Tag = unknown> extends Grant<Tag> {
  /** Keys are remembered by this object, so give the same one until it changes. */
  usm: UsmCredentials;
  /** The default is the agent's `seclevel`, or else the level in `usm`. */
  minLevel?: SecurityLevel;
}

export type RejectionReason =
  | 'malformed'
  | 'version-disabled'
  | 'unknown-community'
  | 'unknown-security-model'
  | 'unknown-engine'
  | 'unknown-user'
  | 'unsupported-level'
  | 'level-too-low'
  | 'wrong-digest'
  | 'not-in-time-window'
  | 'decryption-error'
  | 'unknown-context'
  | 'not-permitted'
  | 'unexpected-pdu'
  | 'bad-notification'
  | 'too-many-connections';

/** Discovery of our engine ID and clock is not a rejection. A community is never told. */
export interface Rejection {
  reason: RejectionReason;
  source: Source;
  version?: Version;
  securityName?: string;
  engineId?: Uint8Array;
}
