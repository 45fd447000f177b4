import { explainStatus } from './status';
import type { WordingTable } from './wording';

const seconds = (ms: number): string => `${Number((ms / 1000).toFixed(2))} s`;

export const snmpErrors = {
  cancelled: () => ({ message: 'The operation was stopped.' }),

  timeout: ({ peer, tries, waitedMs }: { peer: string; tries: number; waitedMs: number }) => ({
    message: `No answer from ${peer} after ${tries} ${tries === 1 ? 'try' : 'tries'} in ${seconds(waitedMs)}.`,
    hint: 'Check the address, the version and the credentials: a device ignores a wrong community. Then check its access list and any firewall.',
  }),
  'reply-from-elsewhere': ({ peer, source }: { peer: string; source: string }) => ({
    message: `The request went to ${peer}, but the answer came from ${source}.`,
    hint: 'Use that address for the agent, or let it accept replies from any address.',
  }),
  'request-id-cut': () => ({
    message: 'The device cuts request ids to 16 bits, so its answers match no request.',
    hint: "Turn on small request ids in the agent's settings.",
  }),

  'malformed-message': ({ offset, reason }: { offset: number; reason: string }) => ({
    message: `The message is not valid SNMP at byte ${offset}: ${reason}.`,
    hint: 'Check that this port belongs to an SNMP agent.',
  }),
  'mismatched-reply': ({ reason }: { reason: string }) => ({
    message: `The device's answer does not fit the request: ${reason}.`,
    hint: 'Try one object at a time, or another SNMP version.',
  }),
  'own-secret': () => ({
    message: 'The value is a secret of this agent, so it is not shown.',
    hint: "Leave the community table out of the device's view.",
  }),
  'message-too-large': ({ bytes, limit }: { bytes: number; limit: number }) => ({
    message: `A message of ${bytes} bytes is over the limit of ${limit}.`,
    hint: 'Put fewer or shorter varbinds in one request.',
  }),
  'unsendable-oid': ({ oid }: { oid: string }) => ({
    message: `"${oid}" is not an OID that SNMP can carry.`,
    hint: 'An OID starts with 0, 1 or 2, and after 0 or 1 the second number is below 40.',
  }),
  'unsendable-value': ({ type, reason }: { type: string; reason: string }) => ({
    message: `This ${type} cannot be sent: ${reason}.`,
  }),
  'bulk-needs-v2': () => ({
    message: 'SNMPv1 has no GETBULK.',
    hint: 'Use Get next or Walk, or change the version to 2c or 3.',
  }),
  'error-status': explainStatus,

  'bad-credentials': ({ reason }: { field: string; reason: string }) => ({
    message: `The SNMPv3 settings cannot be used: ${reason}.`,
  }),
  'unknown-user': () => ({
    message: 'The device does not know this SNMPv3 user.',
    hint: 'Check the user name. Upper and lower case differ.',
  }),
  'wrong-digest': () => ({
    message: 'Authentication failed.',
    hint: 'Check the authentication pass phrase and its hash.',
  }),
  'decryption-error': () => ({
    message: 'A message could not be decrypted.',
    hint: 'Check the privacy pass phrase and its cipher.',
  }),
  'unsupported-level': () => ({
    message: 'The device does not offer this security level for the user.',
    hint: 'Choose the level that the user has on the device.',
  }),
  'level-too-low': () => ({
    message: 'The answer was less protected than the request, so it was not trusted.',
    hint: "Check the user's security level on the device, and what sits between you and it.",
  }),
  'not-in-time-window': () => ({
    message: "Mibdeck could not keep in step with the device's SNMP clock.",
    hint: 'Restart SNMP on the device. If its boot count is at the maximum, create the user again.',
  }),
  'unknown-engine': () => ({
    message: 'The device does not accept the engine ID.',
    hint: 'Leave the engine ID out, so that it is discovered.',
  }),
  'unknown-context': () => ({
    message: 'The device does not know this context.',
    hint: 'Check the context name and context engine ID, or leave them empty.',
  }),
  report: ({ counter }: { counter: string }) => ({
    message: `The device refused the message and reported ${counter}.`,
    hint: 'Check the SNMPv3 settings against those on the device.',
  }),

  'wrong-community': () => ({
    message: 'An SNMP agent is there, but it ignores this community.',
    hint: "Check the community, and that the device's access list has this host. It may allow only SNMPv3.",
  }),
  'wrong-version': ({ version }: { version: string }) => ({
    message: `The device answers only in SNMPv${version}.`,
    hint: `Change the version to ${version}.`,
  }),
  'silent-after-discovery': () => ({
    message: 'The device gives its engine ID, and then ignores this user.',
    hint: "Check the user name, the authentication settings and the device's access list.",
  }),
  'empty-view': () => ({
    message: 'The device accepts these credentials, but lets them see nothing.',
    hint: 'On the device, give this user or community a view that includes what you need.',
  }),

  'oid-not-increasing': ({ previous, next }: { previous: string; next: string }) => ({
    message: `The device went backwards: after ${previous} it sent ${next}.`,
    hint: 'Go on unordered: a cycle is still detected.',
    flags: '-Cc',
  }),
  'walk-cycle': ({ oid }: { oid: string }) => ({
    message: `The device goes round in a cycle: it sent ${oid} again.`,
    hint: 'Walk the subtrees after this one separately.',
  }),
  'empty-reply': ({ oid }: { oid: string }) => ({
    message: `The device answered with no varbinds after ${oid}.`,
    hint: 'Walk the subtrees after this one separately.',
  }),

  'local-option': ({ option }: { option: string }) => ({
    message: `The option ${option} uses the server's own files or settings, so it works only on the command line.`,
    hint: 'Leave it out.',
  }),
  'version-disabled': ({ version }: { version: string }) => ({
    message: `SNMPv${version} is disabled.`,
    hint: `Take disableSNMPv${version} out of snmp.conf, or use another version.`,
  }),
  usage: ({ reason }: { reason: string }) => ({ message: reason, hint: 'See --help.' }),
} satisfies WordingTable;
