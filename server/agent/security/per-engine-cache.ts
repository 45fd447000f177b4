import { LRUCache } from 'lru-cache';
import { LIMITS } from '@/lib/limits';

/** Holds something for each of the engines heard from last. */
export function perEngineCache<Value extends object>(): LRUCache<string, Value> {
  // With `max` it would set aside room for them all, and slow every start.
  return new LRUCache({ maxSize: LIMITS.agentRemoteEngines, sizeCalculation: () => 1 });
}
