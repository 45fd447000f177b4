import { isIP } from 'node:net';
import { resolve } from 'node:path';
import type { Version } from '@/lib/security';
import { NAMED_PORTS, PATH_BYTES } from '@/server/snmp/transport/address';
import { PERMISSIONS, type Permission } from '../access';
import type { AgentConfig, AgentxSocket, Listen, Place } from './config';
import type { Statement } from './statement';

const AGENT_PORT = 161;
export const TRAP_PORT = 162;
const AGENTX_PATH = '/var/agentx/master';
const VERSION_FLAGS: Readonly<Record<string, Version>> = {
  snmpv1: '1',
  snmpv2c: '2c',
  snmpv3: '3',
};

export function isHost(text: string): boolean {
  // A name's last label is never a number, so 192.0.2.300 is a slip and not a name.
  return isIP(text) !== 0 || (/^\w[\w.-]{0,252}$/.test(text) && !/(^|\.)\d+\.?$/.test(text));
}

export function readPort(statement: Statement): number {
  const named = NAMED_PORTS.has(statement.next?.text ?? '');
  return named
    ? NAMED_PORTS.get(statement.text('a port'))!
    : statement.integer('a port', 1, 65_535);
}

export function readListen(statement: Statement, config: AgentConfig): void {
  statement.expect('on');
  const transport = statement.accept('tcp', 'udp') ?? 'udp';
  const host = statement.name('an address');
  if (!isHost(host)) {
    statement.refuse(
      'Expected an IP address, a host name or any. A port goes after the word port.',
    );
  }
  let port: number | undefined;
  const permissions = new Set<Permission>();
  const versions = new Set<Version>();
  while (statement.next) {
    const word = statement.expect('port', ...PERMISSIONS, ...Object.keys(VERSION_FLAGS));
    if (word in VERSION_FLAGS) versions.add(VERSION_FLAGS[word]!);
    else if (word !== 'port') permissions.add(word as Permission);
    else if (port === undefined) port = readPort(statement);
    else statement.refuse('port is given twice.');
  }
  port ??= permissions.size === 1 && permissions.has('notify') ? TRAP_PORT : AGENT_PORT;
  const usual: Permission[] = port === TRAP_PORT ? ['notify'] : ['read', 'write'];
  config.listens.push({
    place: statement.place,
    transport,
    host,
    port,
    permissions: permissions.size > 0 ? [...permissions] : usual,
    versions: versions.size > 0 ? [...versions] : ['3'],
  });
}

/** `listen on any`, for a file that has no such line. */
export function defaultListen(place: Place): Listen {
  return {
    place,
    transport: 'udp',
    host: 'any',
    port: AGENT_PORT,
    permissions: ['read', 'write'],
    versions: ['3'],
  };
}

export function readAgentx(statement: Statement, config: AgentConfig): void {
  const socket: AgentxSocket = { place: statement.place, path: AGENTX_PATH };
  statement.options({
    path: () => (socket.path = statement.name("a socket's path", PATH_BYTES)),
    owner: () => (socket.owner = statement.name('a user')),
    group: () => (socket.group = statement.name('a group')),
    mode: () =>
      (socket.mode = statement.value('an octal mode, such as 660', (text) =>
        /^0?[0-7]{1,3}$/.test(text) ? parseInt(text, 8) : undefined,
      )),
  });
  if (/^(tcp6?|udp6?|unix):/.test(socket.path)) {
    statement.refuse('Only Unix sockets are supported. Give a path, with no prefix.');
  }
  config.agentx.push(socket);
}

export const listenKey = ({ transport, host, port }: Listen): string =>
  `${transport} ${host.toLowerCase()} ${port}`;

export const agentxKey = ({ path }: AgentxSocket): string => resolve(path);
