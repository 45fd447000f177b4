import type { Oid } from '@/lib/oid';
import type { QuirkCode } from '@/lib/quirks';
import type { SecurityLevel } from '@/lib/security';
import type { Varbind } from '@/lib/value';

export type Range = readonly [start: number, end: number];

/** Where a BER element lies. */
export interface Extent {
  /** The first identifier octet. Bytes that are not an element have none. */
  tag?: number;
  start: number;
  contents: number;
  /** Short of `claimedEnd` where the element is cut. */
  end: number;
  claimedEnd: number;
}

/** An element, with what it means in its place. */
export interface Field extends Extent {
  depth: number;
  label: string;
  /** Left out where the contents speak for themselves. */
  text?: string;
  /** Its contents are elements, which follow it one level deeper. */
  opened?: boolean;
  /** What is left for a MIB to put into words. */
  meaning?: { name: Oid } | { value: Varbind } | { varbind: Varbind };
  role?: 'community' | 'digest' | 'ciphertext' | 'decrypted' | 'pdu';
  quirks?: readonly QuirkCode[];
}

export interface Fault {
  offset: number;
  reason: string;
}

/** What a list of messages tells of each, as far as it could be read. */
export interface Outline {
  version?: '1' | '2c' | '3';
  level?: SecurityLevel;
  messageId?: number;
  pduType?: string;
  requestId?: number;
  /** Only when it is not noError. */
  errorStatus?: string;
  maxRepetitions?: number;
  varbinds?: number;
  firstOid?: Oid;
}

export interface Dissection {
  /** In the order of their offsets, each before those within it. */
  fields: Field[];
  outline: Outline;
  /** The first. Reading goes on past it where it can. */
  fault?: Fault;
}
