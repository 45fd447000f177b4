import { randomBytes } from 'node:crypto';
import { Engine } from '@/server/snmp/engine';
import { type Notification, sendNotification } from '@/server/snmp/notify/send';
import type { Community } from '../access';
import { createAgent } from '../agent';
import { contextOf } from '../context/context';
import { listen, type Listener } from '../listen';
import { mergedObjects } from '../objects';
import { demoSwitch } from './switch';

export interface DemoAgent extends Listener {
  address: string;
  /** Both are random, so that other users of this host cannot reach the agent. */
  community: string;
  writeCommunity: string;
  /** Until it is told this, the switch sends no traps. */
  sendTrapsTo(receiver: TrapReceiver): void;
}

interface TrapReceiver {
  host: string;
  port: number;
  community: string;
}

const HOST = '127.0.0.1';

/** Serves a simulated switch over SNMPv1 and v2c, on a free loopback port. */
export async function startDemoAgent(onError: (error: unknown) => void): Promise<DemoAgent> {
  const engine = new Engine();
  let receiver: TrapReceiver | undefined;
  async function send(trap: Notification): Promise<void> {
    if (!receiver) return;
    const { host, port, community } = receiver;
    const endpoint = { transport: 'udp', host, port } as const;
    const credentials = { version: '2c', community } as const;
    await sendNotification(engine, { endpoint, credentials, timeoutMs: 1000, retries: 0 }, trap);
  }
  // One after another, so that a linkUp never overtakes its linkDown.
  let sent = Promise.resolve();
  const notify = (trap: Notification): void => {
    sent = sent.then(() => send(trap)).catch(onError);
  };

  const [community, writeCommunity] = [randomCommunity(), randomCommunity()];
  const communities = new Map<string, Community>([
    [community, { permissions: ['read'] }],
    [writeCommunity, { permissions: ['read', 'write'] }],
  ]);
  const agent = createAgent({
    // RFC 3411: the examples' enterprise, then octets of our choosing.
    engineId: Buffer.concat([Buffer.from('80007ed905', 'hex'), randomBytes(8)]),
    boots: 1,
    communities: (name) => communities.get(name),
    contexts: (name) => (name === '' ? context : undefined),
    onError,
  });
  const startedAt = performance.now();
  const objects = demoSwitch(notify, () => (performance.now() - startedAt) / 1000);
  const context = contextOf(mergedObjects(objects, agent.objects));

  const listener = await listen(agent, {
    transport: 'udp',
    host: HOST,
    port: 0,
    versions: ['1', '2c'],
  });
  return {
    port: listener.port,
    address: `${HOST}:${listener.port}`,
    community,
    writeCommunity,
    sendTrapsTo: (given) => void (receiver = given),
    async close() {
      await listener.close();
      await sent;
    },
  };
}

function randomCommunity(): string {
  return randomBytes(12).toString('base64url');
}
