import { randomBytes } from 'node:crypto';
import { hostVarbinds } from './host';
import { listenUdp, type Listener } from './listen';
import { refreshedObjects } from './objects';
import { createResponder } from './responder';

export interface DemoAgent extends Listener {
  address: string;
  /** Random, so that other users of this host cannot read the agent. */
  community: string;
}

/** Serves this host's system group and interfaces over SNMPv2c, on a free loopback port. */
export async function startDemoAgent(): Promise<DemoAgent> {
  const startedAt = performance.now();
  const community = randomBytes(12).toString('base64url');
  const objects = refreshedObjects(() => hostVarbinds(performance.now() - startedAt), 250);
  const listener = await listenUdp(createResponder(objects, { community }));
  return { ...listener, address: `127.0.0.1:${listener.port}`, community };
}
