import { receiverSchema, trapPageSchema } from '@/lib/api/traps';
import type { Client } from './client';
import { runCommand } from './commands';
import { until } from './waiting';

export const LINK_DOWN = '1.3.6.1.6.3.1.1.5.3';
export const ON_LOOPBACK = [{ transport: 'udp', host: '127.0.0.1', port: 0 }] as const;

/** It answers once the receiver has taken in every change of credentials. */
export const receiverOf = async (client: Client) =>
  receiverSchema.parse((await client.get('/api/traps/receiver')).body);

export const trapsOf = async (client: Client, query = '') =>
  trapPageSchema.parse((await client.get(`/api/traps?${query}`)).body).traps;

export const untilReceiver = (
  client: Client,
  isReady: (receiver: Awaited<ReturnType<typeof receiverOf>>) => unknown,
) =>
  until(async () => {
    const receiver = await receiverOf(client);
    return isReady(receiver) ? receiver : undefined;
  });

/** Runs Net-SNMP's snmptrap, without MIBs. `line` is split at spaces. */
export const snmptrap = (line: string) => runCommand('snmptrap', line.split(' '), { MIBS: '' });

/** Sends an SNMPv2c inform to a console's first listener, and gives the newest entry. */
export async function inform(client: Client, community: string, rest = LINK_DOWN) {
  const { port } = (await receiverOf(client)).listeners[0]!;
  const sent = await snmptrap(`-Ci -t 20 -r 0 -v2c -c ${community} 127.0.0.1:${port} 1 ${rest}`);
  if (sent.code !== 0) throw new Error(`snmptrap failed: ${sent.stderr}`);
  return (await trapsOf(client))[0]!;
}
