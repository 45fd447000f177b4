/** Identifier octets of the universal types (X.690 §8.1.2). */
export const TAG = {
  boolean: 0x01,
  integer: 0x02,
  bitString: 0x03,
  octetString: 0x04,
  null: 0x05,
  oid: 0x06,
  enumerated: 0x0a,
  sequence: 0x30,
  set: 0x31,
} as const;

export const CONSTRUCTED = 0x20;

/** These low bits say that the tag's number follows in octets of its own. */
export const LONG_TAG = 0x1f;

export const tagText = (tag: number): string => `0x${tag.toString(16).padStart(2, '0')}`;
