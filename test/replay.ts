import type { Varbind } from '@/lib/value';
import { listenUdp } from '@/server/agent/listen';
import { fixedObjects } from '@/server/agent/objects';
import { createResponder } from '@/server/agent/responder';
import { readSnmprec } from './recordings';

/** Serves varbinds, or the recording at a path, on a free loopback port with community `public`. */
export function startReplay(
  source: Varbind[] | string,
  options: { maxMessageBytes?: number } = {},
) {
  const objects = fixedObjects(typeof source === 'string' ? readSnmprec(source) : source);
  return listenUdp(createResponder(objects, { community: 'public', ...options }));
}
