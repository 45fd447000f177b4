import type { Oid } from './oid';
import type { QuirkCode } from './quirks';

/** What a varbind holds, by the tag that it had on the wire. Octets stay bytes until display. */
export type Value =
  /** A `bigint` only when a device sent more than a `number` holds exactly. */
  | { type: 'Integer' | 'Counter32' | 'Gauge32' | 'TimeTicks'; value: number | bigint }
  | { type: 'Counter64'; value: bigint }
  | { type: 'OctetString' | 'IpAddress' | 'Opaque'; value: Uint8Array }
  | { type: 'ObjectIdentifier'; value: Oid }
  /** Numbers that Net-SNMP and others wrap in an Opaque. */
  | { type: 'OpaqueFloat' | 'OpaqueDouble'; value: number }
  | { type: 'OpaqueCounter64' | 'OpaqueInteger64' | 'OpaqueUnsigned64'; value: bigint }
  | { type: 'Null' | ExceptionType }
  /** An unknown tag, or contents that the tag's type cannot hold. */
  | { type: 'Invalid'; tag: number; value: Uint8Array };

export type ValueType = Value['type'];
export type ExceptionType = 'noSuchObject' | 'noSuchInstance' | 'endOfMibView';

export interface Varbind {
  oid: Oid;
  value: Value;
  /** The faults that were tolerated in reading it. */
  quirks?: readonly QuirkCode[];
}

export const NULL: Value = { type: 'Null' };

export function isException({ type }: Value): boolean {
  return type === 'noSuchObject' || type === 'noSuchInstance' || type === 'endOfMibView';
}

export function withQuirks(varbind: Varbind, codes: readonly QuirkCode[]): Varbind {
  return { ...varbind, quirks: [...new Set([...(varbind.quirks ?? []), ...codes])] };
}
