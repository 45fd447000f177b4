import { splitAddress, type TransportName } from '@/lib/address';

interface TransportChoice {
  label: string;
  prefix: string;
  /** When to choose it. */
  help: string;
  /** How its address is written. */
  addressHelp: string;
}

const hostHelp = (port: number): string => `A host or host:port. The port is ${port} if left out.`;
const PATH_HELP = "The path of a socket on Mibdeck's own host.";

export const TRANSPORTS: Record<TransportName, TransportChoice> = {
  udp: {
    label: 'UDP',
    prefix: '',
    help: 'What nearly every device speaks.',
    addressHelp: hostHelp(161),
  },
  tcp: {
    label: 'TCP',
    prefix: 'tcp:',
    help: 'For lossy links, or through a tunnel.',
    addressHelp: hostHelp(161),
  },
  tls: {
    label: 'TLS',
    prefix: 'tls:',
    help: 'SNMPv3 with certificates, over TCP.',
    addressHelp: hostHelp(10_161),
  },
  dtls: {
    label: 'DTLS',
    prefix: 'dtls:',
    help: 'SNMPv3 with certificates, over UDP.',
    addressHelp: hostHelp(10_161),
  },
  ssh: {
    label: 'SSH',
    prefix: 'ssh:',
    help: "SNMPv3 through the device's SSH server.",
    addressHelp: hostHelp(5161),
  },
  unix: {
    label: 'Unix stream socket',
    prefix: 'unix:',
    help: 'For a local snmpd.',
    addressHelp: PATH_HELP,
  },
  'unix-dgram': {
    label: 'Unix datagram socket',
    prefix: 'dgram::',
    help: 'For a local bsnmpd.',
    addressHelp: PATH_HELP,
  },
};

export const TRANSPORT_NAMES = Object.keys(TRANSPORTS) as TransportName[];

/** The same place, reached another way. */
export function withTransport(address: string, transport: TransportName): string {
  const { location, isIPv6 } = splitAddress(address);
  const { prefix } = TRANSPORTS[transport];
  if (transport === 'unix' || transport === 'unix-dgram') return prefix + location;
  const host = location.startsWith('/') ? '' : location;
  if (isIPv6) return `${transport}6:${host}`;
  return prefix + host;
}
