import type { Wording } from './wording';

/** Why the receiver refused a message, and what to do about it. */
export const REJECTIONS = {
  malformed: {
    message: 'Not an SNMP message',
    hint: 'Check that nothing else, such as syslog, is sent to this port.',
  },
  'version-disabled': {
    message: 'Unsupported SNMP version',
    hint: 'Have the device send SNMPv1, SNMPv2c or SNMPv3.',
  },
  'unknown-community': {
    message: 'Unknown community',
    hint: 'No agent has this community. Have the device use that of its agent, or have an admin add it as an extra credential.',
  },
  'unknown-security-model': {
    message: 'Unsupported security model',
    hint: 'Have the device send SNMPv3 with a USM user.',
  },
  'unknown-engine': {
    message: 'Wrong engine ID',
    hint: "An inform must be addressed to this receiver's engine ID. A trap must carry the sender's own.",
  },
  'unknown-user': {
    message: 'Unknown SNMPv3 user',
    hint: 'No agent has this user. Have the device use that of its agent, or have an admin add it as an extra credential.',
  },
  'unsupported-level': {
    message: 'Security level above that of the user',
    hint: 'The device authenticates or encrypts, and the user here has no key for that. Give both the same level.',
  },
  'level-too-low': {
    message: 'Security level below that of the user',
    hint: "Raise the level on the device, or have an admin add the user as an extra credential at the device's level.",
  },
  'wrong-digest': {
    message: 'Authentication failed',
    hint: 'The user is known. Check the authentication protocol and pass phrase on both sides.',
  },
  'not-in-time-window': {
    message: 'Outside the time window',
    hint: "The message is a replay, or the device's engine boots went back, as when two devices share an engine ID. Give the device a new one.",
  },
  'decryption-error': {
    message: 'Decryption failed',
    hint: 'Authentication passed. Check the privacy protocol and pass phrase on both sides.',
  },
  'unknown-context': {
    message: 'A request for an unknown context',
    hint: "This port takes only traps and informs. Send requests to the device's own agent.",
  },
  'not-permitted': {
    message: 'A request, not a notification',
    hint: "This port takes only traps and informs. Send requests to the device's own agent.",
  },
  'unexpected-pdu': {
    message: 'Not a notification',
    hint: 'The message is a response or a report, or its kind does not belong to its SNMP version.',
  },
  'bad-notification': {
    message: 'The notification does not say which it is',
    hint: 'It lacks snmpTrapOID.0, or its generic trap number is not 0 to 6. Try another SNMP version on the device.',
  },
  'too-many-connections': {
    message: 'Too many TCP connections',
    hint: 'Have some devices send over UDP, or close their connections when they are done.',
  },
} satisfies Record<string, Required<Omit<Wording, 'flags'>>>;
