import { LRUCache } from 'lru-cache';
import type { Oid } from '@/lib/oid';
import type { Credentials } from '../target';

const AGENTS_KEPT = 256;

/** What walks have learnt of an agent. It only saves time: any of it may have become wrong. */
export interface AgentMemory {
  /** OIDs that it had, in order and about evenly spaced. */
  landmarks: Oid[];
  /** The most repetitions that it bore. */
  ceiling?: number;
  /** The most varbinds that it took in a probe. */
  probeSize?: number;
  /** Whether it cuts its own replies to fit a frame. */
  cutsReplies?: boolean;
  /** How many requests it took at once without slowing down. */
  width?: number;
}

/** The memories of the agents walked last. */
export class AgentMemories {
  private readonly memories = new LRUCache<string, AgentMemory>({ max: AGENTS_KEPT });

  of(peer: string, credentials: Credentials): AgentMemory {
    // Each community, user or context may see another tree, and must not learn of the others'.
    const view =
      credentials.version === '3'
        ? [credentials.contextName, 'securityName' in credentials && credentials.securityName]
        : [credentials.community];
    const key = JSON.stringify([peer, credentials.version, view]);
    const memory = this.memories.get(key) ?? { landmarks: [] };
    this.memories.set(key, memory);
    return memory;
  }
}
