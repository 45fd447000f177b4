import { isIP } from 'node:net';
import { type ListenerStatus, TRAP_TRANSPORTS } from '@/lib/api/traps';
import type { ListenAddress } from '@/server/services/traps/listeners';
import { type Environment, refuse } from '../setting';
import { isPort, withoutBrackets } from './address';

const DEFAULT_PORT = '1162';

/** Where the console listens on one family's loopback or wildcard, the receiver takes both. */
const BOTH_FAMILIES = [
  ['127.0.0.1', '::1', 'localhost'],
  ['0.0.0.0', '::'],
];

type Flags = Partial<Record<'trap-host' | 'trap-port', string>>;

export function readTrapAddresses(
  flags: Flags,
  env: Environment,
  consoleHost: string,
): ListenAddress[] {
  const port = flags['trap-port']?.trim() ?? (env.MIBDECK_TRAP_PORT?.trim() || DEFAULT_PORT);
  if (port.toLowerCase() === 'off') return [];
  if (!isPort(port)) {
    const setting = flags['trap-port'] === undefined ? 'MIBDECK_TRAP_PORT' : '--trap-port';
    refuse(setting, `must be a number from 0 to 65535, or off, not ${JSON.stringify(port)}`);
  }
  const named = (flags['trap-host'] ?? env.MIBDECK_TRAP_HOST ?? '')
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(withoutBrackets);
  const wrong = named.find((host) => !isIP(host));
  if (wrong) {
    const setting = flags['trap-host'] === undefined ? 'MIBDECK_TRAP_HOST' : '--trap-host';
    refuse(setting, `must list IP addresses, not ${JSON.stringify(wrong)}`);
  }
  const both = BOTH_FAMILIES.find((hosts) => hosts.includes(consoleHost))?.slice(0, 2);
  const hosts = named.length > 0 ? [...new Set(named)] : (both ?? [consoleHost]);
  return hosts.flatMap((host) =>
    TRAP_TRANSPORTS.map((transport) => ({
      transport,
      host,
      port: Number(port),
      isOptional: named.length === 0 && host === both?.[1],
    })),
  );
}

/** What the start prints about the receiver. */
export function describeListeners(listeners: readonly ListenerStatus[]): string[] {
  const open = listeners
    .filter(({ problem }) => !problem)
    .map(({ transport, host, port }) =>
      isIP(host) === 6 ? `${transport}6:[${host}]:${port}` : `${transport}:${host}:${port}`,
    );
  const problems = listeners.flatMap(({ problem }) => problem ?? []);
  return [
    ...(open.length > 0 ? [`Traps are received on ${open.join(', ')}`] : []),
    ...problems.map(({ message }) => message),
    ...new Set(problems.flatMap(({ hint }) => hint ?? [])),
  ];
}
