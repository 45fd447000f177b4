import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { fixedObjects } from '@/server/agent/objects';
import { createTsmResponder } from '@/server/agent/responder';
import { Framer } from '@/server/snmp/transport/framer';
import { freePort } from './ports';
import { SYS_NAME, text } from './snmp';
import { freeTcpPort } from './tcp-port';
import { until } from './waiting';

/** `openssl s_server` in front of our agent, for the TLS that snmpd lacks. It ends with the test. */
export async function startSServer(
  transport: 'tls' | 'dtls',
  own: { path: string; keyPath: string },
  args: string[] = [],
) {
  const port = await (transport === 'tls' ? freeTcpPort() : freePort());
  const listening = ['-accept', `127.0.0.1:${port}`, ...(transport === 'dtls' ? ['-dtls'] : [])];
  const identity = ['-cert', own.path, '-key', own.keyPath];
  const child = spawn('openssl', ['s_server', '-quiet', ...listening, ...identity, ...args]);
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await exited;
  });

  const objects = fixedObjects([{ oid: SYS_NAME, value: text('lab-s-server') }]);
  const respond = createTsmResponder(objects, Buffer.from('s-server'));
  const framer = new Framer(true);
  const requests: Buffer[] = [];
  child.stdout.on('data', (chunk: Buffer) => {
    for (const request of framer.push(chunk)) {
      requests.push(request);
      child.stdin.write(respond(request) ?? '');
    }
  });

  // A quiet s_server does not say when it listens, and would take a probe for its client.
  const bound = `0100007F:${port.toString(16).toUpperCase().padStart(4, '0')} 00000000:0000`;
  const table = `/proc/net/${transport === 'tls' ? 'tcp' : 'udp'}`;
  await until(() => readFileSync(table, 'utf8').includes(bound));
  return { address: `${transport}:127.0.0.1:${port}`, requests };
}
