import type { Client } from '../client';
import { COMMUNITY } from '../scripted-agent';
import { inform } from '../traps';

export const WATCHED = { oids: ['sysUpTime'], intervalSeconds: 3600 };

/** Ids that name nothing. */
export const MISSING = {
  agentId: 'none',
  spareId: 'none',
  setId: 'none',
  spareSetId: 'none',
  runId: 'none',
  snapshotId: 'snapshot-none',
  fleetId: 'none',
  tokenId: 'none',
  trapId: 'none',
  watchId: 'none',
};

export type Ids = typeof MISSING;

/** Makes one of each thing that can be shared. Each has `SHARING-mark` in its name. */
export async function makeObjects(owner: Client, device: object, sharing: string): Promise<Ids> {
  const shared = { sharing, teamId: sharing === 'team' ? owner.user.teams[0]!.id : undefined };
  const name = (kind: string) => `${sharing}-mark-${kind}`;
  const profile = { ...device, ...shared, tags: [name('tag')], notes: name('note') };
  const set = { ...shared, secrets: { readCommunity: COMMUNITY }, networks: ['127.0.0.0/8'] };
  const idOf = async (path: string, body: object) => (await owner.create(`/api${path}`, body)).id;
  const agentId = await idOf('/agents', { ...profile, name: name('profile') });
  const run = await owner.run({ agentId, operation: 'walk', oids: ['mib-2'], capture: true });
  // Untagged, or the fleet job would hold the gentle device with a community that it ignores.
  await idOf('/agents', {
    ...profile,
    tags: [],
    name: name('sender'),
    secrets: { readCommunity: sharing },
  });
  return {
    agentId,
    trapId: (await inform(owner, sharing)).id,
    runId: run.id,
    watchId: await idOf('/watches', { agentId, ...WATCHED, name: name('watch') }),
    snapshotId: await idOf('/snapshots', { runId: run.id, name: name('snapshot') }),
    fleetId: await idOf('/fleet-jobs', { tag: name('tag'), oids: ['sysName'] }),
    spareId: await idOf('/agents', { ...profile, name: name('spare') }),
    setId: await idOf('/credential-sets', { ...set, name: name('set') }),
    spareSetId: await idOf('/credential-sets', { ...set, name: name('spare-set') }),
    tokenId: await idOf('/tokens', { name: name('token'), scope: 'read', days: 1 }),
  };
}
