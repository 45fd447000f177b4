import { onTestFinished, expect } from 'vitest';
import { PERMISSIONS, type Rejection } from '@/server/agent/access';
import { createAgent } from '@/server/agent/agent';
import { contextOf } from '@/server/agent/context/context';
import { listen, type ListenOptions } from '@/server/agent/listen';
import { ENGINE_SUBTREES } from '@/server/agent/mibs/engine';
import { systemGroup } from '@/server/agent/mibs/system';
import type { ReceivedNotification } from '@/server/agent/notification';
import { mergedObjects, type Objects } from '@/server/agent/objects';
import type { AgentOptions } from '@/server/agent/options';
import { Tree } from '@/server/agent/context/tree';
import type { UsmCredentials } from '@/server/snmp/target';
import { closing } from './closing';
import { runCommand } from './commands';
import { EXAMPLE, hex } from './snmp';

export const LAB_ENGINE_ID = hex('80007ed905 0a0b0c0d');

export const LAB_USER: UsmCredentials = {
  version: '3',
  securityName: 'lab',
  securityLevel: 'authPriv',
  authProtocol: 'SHA-256',
  authPassphrase: 'lab-auth-phrase',
  privProtocol: 'AES',
  privPassphrase: 'lab-priv-phrase',
};

/** The options of Net-SNMP's tools for each version. Later options override these. */
export const AS = {
  '1': '-v1 -cprivate',
  '2c': '-v2c -cprivate',
  '3': '-v3 -ulab -lauthPriv -aSHA-256 -Alab-auth-phrase -xAES -Xlab-priv-phrase',
} as const;

const COMMUNITIES = new Map([
  ['public', { permissions: ['read'] as const, tag: 'public' }],
  ['private', { permissions: PERMISSIONS, tag: 'private' }],
]);

/** The agent core with a system group, which remembers what it received and rejected. */
export function createLabAgent(options: Partial<AgentOptions> = {}, ...extra: Objects[]) {
  const notifications: ReceivedNotification[] = [];
  const rejections: Rejection[] = [];
  const errors: unknown[] = [];
  onTestFinished(() => expect(errors).toEqual([]));
  const agent = createAgent({
    engineId: LAB_ENGINE_ID,
    boots: 7,
    communities: (name) => COMMUNITIES.get(name),
    users: (name) => (name === 'lab' ? [{ usm: LAB_USER, permissions: PERMISSIONS }] : []),
    contexts: (name) => (name === '' ? context : undefined),
    onNotification: (notification) => void notifications.push(notification),
    onRejected: (rejection) => void rejections.push(rejection),
    onError: (error) => void errors.push(error),
    ...options,
  });
  const system = systemGroup({
    description: 'A lab agent',
    objectId: EXAMPLE,
    contact: 'nobody',
    name: 'lab',
    location: 'bench',
    services: 72,
  });
  const tree = new Tree(mergedObjects(system, agent.objects, ...extra), ENGINE_SUBTREES);
  const context = contextOf(tree);
  const reasons = () => rejections.map(({ reason }) => reason);
  return { agent, system, tree, notifications, rejections, reasons };
}

/** The same on a loopback port, with a way to run Net-SNMP's tools against it. */
export async function startLabAgent(
  options: Partial<AgentOptions> & { on?: Partial<ListenOptions> } = {},
  ...extra: Objects[]
) {
  const lab = createLabAgent(options, ...extra);
  const on = { transport: 'udp', host: '127.0.0.1', port: 0, ...options.on } as const;
  const { port } = closing(await listen(lab.agent, on));
  const address = on.host.includes(':')
    ? `${on.transport}6:[${on.host}]:${port}`
    : `${on.transport}:${on.host}:${port}`;

  /** Gives all that the tool printed. */
  async function tool(name: string, flags: string, operands: string): Promise<string> {
    const words = ['-m', '', '-On', '-t20', '-r0', ...flags.split(' '), address];
    const { stdout, stderr } = await runCommand(name, [...words, ...operands.split(' ')]);
    return stdout + stderr;
  }
  return { ...lab, port, tool };
}
