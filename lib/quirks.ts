/** Each fault that Mibdeck tolerates in a device, by name, with what it tells the user. */
export const QUIRKS = {
  'unsigned-without-zero':
    'An unsigned number lacks its leading zero byte. It is read as unsigned.',
  'padded-integer': 'A number has needless leading bytes.',
  'integer-out-of-range': 'A number is too large for its type. It is shown as sent.',
  'empty-integer': 'A number has no bytes, so it has no value.',
  'invalid-oid': 'An OID value is empty or malformed. Its bytes are shown.',
  'arc-out-of-range': 'An OID has an arc beyond 32 bits. It is shown as sent.',
  'bad-address-length': 'An IpAddress is not four bytes long. Its bytes are shown.',
  'unknown-tag': 'A value has a type that SNMP does not define. Its bytes are shown.',
  'overlong-value': 'A value claims more bytes than its varbind has. It is cut at the varbind.',
  'malformed-value': 'A varbind has no readable value, or more than one.',
  'unreadable-varbind': 'A varbind has no readable name. It is skipped and the rest are kept.',
  'trailing-bytes': 'Bytes follow the end of the message. They are ignored.',
  'malformed-reply': 'A reply is not valid SNMP. It is dropped.',

  'reply-from-elsewhere': 'The device replies from another address or port than it was asked at.',
  'request-id-cut': 'The device cuts request ids to 16 bits, so its replies match no request.',
  'padded-request-id': 'The request id has needless leading bytes. Its value is compared.',
  'repeated-reply': 'The device sends a reply twice. The repeat is dropped.',
  'one-varbind-only': 'The device fails on a request with several varbinds. They are sent singly.',

  'out-of-order': 'The device returns OIDs out of order.',
  cycle: 'The device goes round in a cycle when it is walked.',
  'empty-reply': 'The device answers with no varbinds. The walk steps down to GETNEXT.',
  'bulk-refused': 'The device answers a large GETBULK with an error. Smaller ones are sent.',
  'bulk-unanswered': 'The device does not answer a large GETBULK. Smaller ones are sent.',
  'wrong-successor': 'The device answers GETNEXT wrongly for an OID that does not exist.',

  'zero-clock': 'Discovery gives boots and time of 0. A second, authenticated exchange sets them.',
  'clock-reset': 'The SNMPv3 clock went back: the device restarted without raising its boots.',
  'engine-replaced': 'The SNMPv3 engine ID has changed: the device was reset or replaced.',

  'different-oid': 'The device answered a GET with a different OID than was asked for.',
  'wrong-type': 'The value has a different type than the MIB gives. It is read as sent.',
  'loose-index': 'The index does not follow the length rules of its MIB. It is read leniently.',
  'own-secret': 'The device gave out a secret of this agent. Stars stand in its place.',
} as const;

export type QuirkCode = keyof typeof QUIRKS;
