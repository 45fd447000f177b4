import type { Agent } from '@/server/agent/agent';
import { listen, type Listener, type ListenOptions } from '@/server/agent/listen';
import { readListenAddress } from '@/server/agent/listen-address';
import { listenFailure } from '@/server/agent/listen-failure';
import { usageError } from '@/server/netsnmp/getopt';

export function parseListenAddress(text: string): ListenOptions {
  const address = readListenAddress(text);
  if (!address) throw usageError(`--listen takes udp:HOST:PORT or tcp:HOST:PORT, not "${text}".`);
  return address;
}

export async function openListener(agent: Agent, address: ListenOptions): Promise<Listener> {
  try {
    return await listen(agent, address);
  } catch (error) {
    throw usageError(listenFailure(address, error as Error));
  }
}
