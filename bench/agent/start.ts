import type { Device } from '../devices/devices';
import { forkScript } from '../script';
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
  const args = [device.file, JSON.stringify(options)];
  const script = forkScript(new URL('process.ts', import.meta.url), args);
  const port = await script.nextMessage<number>();
  return {
    port,
    address: `127.0.0.1:${port}`,
    takeTraffic() {
      script.send('traffic');
      return script.nextMessage<Traffic>();
    },
    close: script.close,
  };
}
