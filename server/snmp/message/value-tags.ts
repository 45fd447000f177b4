import { TAG } from '../ber/tags';

/** RFC 2578 §2 and RFC 3416 §3. */
export const VALUE_TAG = {
  Integer: TAG.integer,
  OctetString: TAG.octetString,
  Null: TAG.null,
  ObjectIdentifier: TAG.oid,
  IpAddress: 0x40,
  Counter32: 0x41,
  Gauge32: 0x42,
  TimeTicks: 0x43,
  Opaque: 0x44,
  Counter64: 0x46,
  noSuchObject: 0x80,
  noSuchInstance: 0x81,
  endOfMibView: 0x82,
} as const;

/** Inside an Opaque, this octet and then one of those below mark a number (draft-perkins-opaque). */
export const OPAQUE_MARK = 0x9f;

export const OPAQUE_TAG = {
  OpaqueCounter64: 0x76,
  OpaqueFloat: 0x78,
  OpaqueDouble: 0x79,
  OpaqueInteger64: 0x7a,
  OpaqueUnsigned64: 0x7b,
} as const;
