import type { Varbind } from '@/lib/value';
import type { Body } from '@/server/agent/agentx/pdu';
import { NOTIFIED, VARBINDS } from './snmp';

/** What the subagent registers. */
export const SUBTREE = [1, 3, 6, 1, 4, 1, 32473, 1];

const id = SUBTREE;
const description = Buffer.from('kiln');
const region = { subtree: SUBTREE, priority: 127, range: { position: 8, upperBound: 9 } };
const ranges = [{ start: SUBTREE, include: true, end: [] }];

export function responseOf(varbinds: Varbind[], error = 0): Body {
  return { type: 'Response', uptime: 1, error, index: error ? 1 : 0, varbinds };
}

export const OPEN: Body = { type: 'Open', timeoutSeconds: 5, id, description };
export const REGISTER: Body = { type: 'Register', region, timeoutSeconds: 0, instance: true };

/** Every kind of PDU but a Response, in an order that a session could send. */
export const REQUESTS: Body[] = [
  OPEN,
  REGISTER,
  { type: 'GetNext', ranges },
  { type: 'GetBulk', nonRepeaters: 0, maxRepetitions: 5, ranges },
  { type: 'Notify', varbinds: [...NOTIFIED, ...VARBINDS.slice(0, 5)] },
  { type: 'IndexAllocate', wanted: 'given', varbinds: VARBINDS.slice(0, 2) },
  { type: 'IndexAllocate', wanted: 'any', varbinds: VARBINDS.slice(0, 1) },
  { type: 'IndexDeallocate', varbinds: VARBINDS.slice(0, 2) },
  { type: 'Ping' },
  { type: 'AddAgentCaps', id, description },
  { type: 'RemoveAgentCaps', id },
  { type: 'Unregister', region },
  { type: 'Close', reason: 1 },
];
