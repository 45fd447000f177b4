import type { AgentServices } from '../agents/start';
import type { Core } from '../core';
import type { Library } from '../library/library';
import type { Lifetime } from '../lifetime';
import { TrapCredentials } from './credentials';
import { type OutgoingServices, startOutgoing } from './forward/outgoing';
import type { ListenAddress } from './listeners';
import { type Receiver, startReceiver } from './receiver';
import { Traps } from './traps';

export interface TrapServices extends OutgoingServices {
  receiver: Receiver;
  traps: Traps;
  trapCredentials: TrapCredentials;
}

export async function startTraps(
  parts: Core & AgentServices & { library: Library; addresses?: readonly ListenAddress[] },
  lifetime: Lifetime,
): Promise<TrapServices> {
  const { store, vault, audit, events, networks, library, agents, demo } = parts;
  // Forwarding stops after the receiver, so that what is stored at the last is still queued.
  const forwarding = lifetime.nested();
  const receiver = await startReceiver(parts);
  lifetime.onClose(() => receiver.close());
  const outgoing = await startOutgoing(
    { ...parts, store: store.forwarding, cluster: store.cluster, receiver, admit: networks.admit },
    forwarding,
  );
  demo?.sendTrapsTo({ ...receiver.inlet, community: receiver.inlet.demoCommunity });

  return {
    ...outgoing,
    receiver,
    traps: new Traps({ store: store.traps, receiver, agents, library, audit }),
    trapCredentials: new TrapCredentials({ store: store.receiver, vault, audit, events }),
  };
}
