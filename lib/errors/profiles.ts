import { countOf } from '../words';
import type { WordingTable } from './wording';

export const profileErrors = {
  'owner-only': ({ action }: { action: string }) => ({
    message: `Only its owner or an admin can ${action}.`,
  }),
  'admin-only-transport': () => ({
    message: 'Only an admin can choose where a Unix socket or SSH agent connects, or how.',
  }),
  'edit-conflict': ({ name }: { name: string }) => ({
    message: `${name} has been changed since you opened it. Nothing was saved.`,
    hint: 'Load it again to see what changed, then repeat your edit.',
  }),
  'unknown-credential-set': () => ({
    message: 'There is no such credential set.',
    hint: 'It may have been deleted, or no longer be shared with you.',
  }),
  'credential-set-in-use': ({ count }: { count: number }) => ({
    message: `This credential set serves ${countOf(count, 'agent')}.`,
    hint: 'Give them other credentials, or delete them, first.',
  }),
  'outside-set-networks': ({ address }: { address: string }) => ({
    message: `The credential set may not be sent to ${address}.`,
    hint: "Ask its owner or an admin to add this address to the set's networks.",
  }),
  'read-only-agent': () => ({
    message: 'This agent is read-only in Mibdeck.',
    hint: "Its owner or an admin can change that in the agent's settings.",
  }),
  'outside-writable-subtrees': ({ oid }: { oid: string }) => ({
    message: `${oid} is outside the subtrees that may be set on this agent.`,
    hint: "Its owner or an admin can add it in the agent's settings.",
  }),
  'unknown-agent': () => ({
    message: 'There is no such agent.',
    hint: 'It may have been deleted. Choose another.',
  }),
  'built-in-agent': () => ({
    message: 'The Demo agent is built in, and cannot be changed or copied.',
  }),
  'network-not-allowed': ({ address }: { address: string }) => ({
    message: `${address} is outside the networks that Mibdeck may reach.`,
    hint: 'An admin can add its network under Settings, Networks.',
  }),
} satisfies WordingTable;
