import type { UsmCredentials } from '@/server/snmp/target';
import type { Community, User } from '../access';
import { createAgent, type Agent } from '../agent';
import type { Context } from '../context/context';
import type { AgentOptions } from '../options';

export interface Device {
  /** Any of these chooses it in versions 1 and 2c. */
  communities: readonly string[];
  /** Any of these chooses it in version 3. */
  contexts: readonly string[];
  answer: Context;
}

export interface SimulatorOptions extends Pick<
  AgentOptions,
  'engineId' | 'tsm' | 'onRejected' | 'onError'
> {
  /** The first also has the default context. */
  devices: readonly Device[];
  /** Without one, USM lets nobody in. */
  user?: UsmCredentials;
}

/** Whether a SET is taken is for each device to say. */
const PERMISSIONS = ['read', 'write'] as const;

/** A simulator keeps no state, so the clock makes each start's boots higher than the last. */
const BOOTS_EPOCH_MS = Date.UTC(2025, 0, 1);

/** One agent for several devices. */
export function createSimulator({ devices, user, ...options }: SimulatorOptions): Agent {
  const contexts = new Map<string, Context>();
  const communities = new Map<string, Community>();
  devices.forEach((device, position) => {
    // A community leads to a context, and no name on the wire is this one.
    const own = `\ud800${position}`;
    for (const name of [own, ...device.contexts]) contexts.set(name, device.answer);
    for (const name of device.communities) {
      communities.set(name, { permissions: PERMISSIONS, context: own });
    }
  });
  if (devices[0] && !contexts.has('')) contexts.set('', devices[0].answer);
  const users: User[] = user ? [{ usm: user, permissions: PERMISSIONS }] : [];

  return createAgent({
    ...options,
    boots: Math.max(1, Math.floor((Date.now() - BOOTS_EPOCH_MS) / 1000)),
    communities: (name) => communities.get(name),
    users: (name) => (name === user?.securityName ? users : []),
    contexts: (name) => contexts.get(name),
  });
}
