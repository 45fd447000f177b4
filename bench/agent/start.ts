import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import type { Device } from '../devices/devices';
import type { LinkOptions, Traffic } from './link';

export interface AgentOptions extends LinkOptions {
  /** The largest reply. The default is 1,472, which one Ethernet frame carries. */
  messageBytes?: number;
}

export interface ReplayAgent {
  port: number;
  address: string;
  /** What it has seen since the last call. Losses then start again from their seed. */
  takeTraffic(): Promise<Traffic>;
  close(): Promise<void>;
}

/** Serves a device on loopback from a process of its own, for v1 and v2c with any community. */
export async function startAgent(device: Device, options: AgentOptions = {}): Promise<ReplayAgent> {
  const child = fork(
    fileURLToPath(new URL('process.ts', import.meta.url)),
    [device.file, JSON.stringify(options)],
    { cwd: fileURLToPath(new URL('../..', import.meta.url)), execArgv: ['--import', 'tsx'] },
  );
  const exited = once(child, 'exit');
  async function nextMessage<T>(): Promise<T> {
    const message = await Promise.race([once(child, 'message'), exited.then(() => undefined)]);
    if (!message) throw new Error('The replay agent has stopped.');
    return message[0] as T;
  }

  const port = await nextMessage<number>();
  return {
    port,
    address: `127.0.0.1:${port}`,
    takeTraffic() {
      child.send('traffic', () => {});
      return nextMessage<Traffic>();
    },
    async close() {
      child.kill();
      await exited;
    },
  };
}
