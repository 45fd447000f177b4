import type { WordingTable } from './wording';

export const transportErrors = {
  'bad-address': ({ address, reason }: { address: string; reason: string }) => ({
    message: `"${address}" is not an agent's address: ${reason}.`,
    hint: 'Write a host name or IP address, and a port if it is not 161, such as switch-1:1161.',
  }),
  'unknown-host': ({ host }: { host: string }) => ({
    message: `The host name "${host}" could not be resolved.`,
    hint: "Check its spelling, or use the device's IP address.",
  }),
  'port-closed': ({ peer }: { peer: string }) => ({
    message: `Nothing is listening at ${peer}: the port is closed.`,
    hint: 'Check the port, and that SNMP is turned on in the device.',
  }),
  unreachable: ({ peer, reason }: { peer: string; reason: string }) => ({
    message: `${peer} cannot be reached: ${reason}.`,
    hint: 'Check the address, and the routes and firewalls between this host and the device.',
  }),
  'connection-lost': ({ peer }: { peer: string }) => ({
    message: `${peer} closed the connection.`,
    hint: "Try again. If it keeps happening, look in the device's log.",
  }),
} satisfies WordingTable;
