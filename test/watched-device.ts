import { formatOid, parseOid } from '@/lib/oid';
import type { Value } from '@/lib/value';
import { fixedObjects } from '@/server/agent/objects';
import { startDevice } from './device';

export const UPTIME = '1.3.6.1.2.1.1.3.0';
/** A gauge that is one higher at each poll, so that two polls never pass for one. */
export const POLLS = '1.3.6.1.2.1.2.1.0';

/** A device whose values a test changes as it goes. */
export async function startWatchedDevice(values: Record<string, Value> = {}) {
  const state = { polls: 0, isSilent: false, values };
  values[UPTIME] ??= { type: 'TimeTicks', value: 1e9 };
  const objects = () =>
    fixedObjects(Object.entries(values).map(([oid, value]) => ({ oid: parseOid(oid)!, value })));
  const device = await startDevice(
    { get: (oid) => objects().get(oid), after: (oid) => objects().after(oid) },
    (request, sound) => {
      if (state.isSilent) return undefined;
      if (request.varbinds.some(({ oid }) => formatOid(oid) === POLLS)) {
        values[POLLS] = { type: 'Integer', value: ++state.polls };
      }
      return sound(request);
    },
  );
  const profile = {
    address: `127.0.0.1:${device.port}`,
    secrets: { readCommunity: 'watched' },
    timeoutMs: 20_000,
    retries: 0,
  };
  return Object.assign(state, { profile, requests: device.requests, close: () => device.close() });
}
