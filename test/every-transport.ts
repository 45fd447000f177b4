import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Certificates } from './certificates';
import { freePort } from './ports';
import { startSnmpd } from './snmpd';
import { freeTcpPort } from './tcp-port';

/**
 * A private snmpd on every transport that Debian's build has. Its TLS is version 1.0 only, and
 * its DTLS on IPv4 serves one session at a time.
 */
export async function startSnmpdOnEveryTransport({ directory }: Certificates) {
  const addresses = {
    udp6: `udp6:[::1]:${await freePort()}`,
    tcp: `tcp:127.0.0.1:${await freeTcpPort()}`,
    tcp6: `tcp6:[::1]:${await freeTcpPort()}`,
    unix: `unix:${join(directory, `agent-${await freePort()}.sock`)}`,
    tls: `tlstcp:127.0.0.1:${await freeTcpPort()}`,
    dtls: `dtlsudp:127.0.0.1:${await freePort()}`,
    dtls6: `dtlsudp6:[::1]:${await freePort()}`,
  };
  const snmpd = await startSnmpd({
    directory,
    listen: Object.values(addresses),
    config: [
      'rocommunity6 public ::1',
      'com2secunix local default public',
      'group locals v2c local',
      'view everything included .1',
      'access locals "" any noauth exact everything none none',
      '[snmp] localCert agent',
      '[snmp] trustCert ca',
      '[snmp] tlsAlgorithms HIGH:!aNULL:@SECLEVEL=0',
      'certSecName 10 ca --cn',
      'rouser -s tsm manager authpriv',
    ],
  });
  return { ...snmpd, addresses: { udp: snmpd.address, ...addresses } };
}

const BRIDGE = `
import socket, sys
local = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
local.bind(sys.argv[1])
agent = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
agent.connect(('127.0.0.1', int(sys.argv[2])))
print('ready', flush=True)
while True:
    request, manager = local.recvfrom(65535)
    agent.send(request)
    try:
        local.sendto(agent.recv(65535), manager)
    except OSError:
        pass
`;

/** snmpd has no Unix datagram socket, so Python keeps one in front of its UDP port. */
export async function startDatagramBridge(path: string, port: number) {
  const child = spawn('/usr/bin/python3', ['-c', BRIDGE, path, `${port}`], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  await Promise.race([once(child.stdout, 'data'), exited]);
  return {
    address: `dgram::${path}`,
    async close() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}
