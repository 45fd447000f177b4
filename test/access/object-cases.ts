import { COMMUNITY } from '../scripted-agent';
import type { Ask } from './asking';
import { type Ids, WATCHED } from './objects';

const table = { oid: 'snmpNotifyTable' };
const changes = [{ oid: 'sysName.0', input: 'new' }];
const secrets = { readCommunity: COMMUNITY };
const onRun = (query?: string) => (ids: Ids) => ({ id: ids.runId, query });
const onAgent = (ids: Ids) => ({ id: ids.agentId });
const onFleetJob = (ids: Ids) => ({ id: ids.fleetId });
const onSnapshot = (ids: Ids) => ({ id: ids.snapshotId });
const onWatch = (ids: Ids) => ({ id: ids.watchId });
const comparing = (id: string) => ({ query: `beforeId=${id}&afterId=${id}` });
const withAgent = (body: object) => (ids: Ids) => ({ body: { agentId: ids.agentId, ...body } });
const served = (credentialSetId: string, address: string) => ({
  name: crypto.randomUUID(),
  address,
  credentialSetId,
});

/** The caller's own agent. */
interface Own {
  id: string;
  address: string;
}

/** In an order in which each succeeds for the owner. A hidden set is a fault of a form's field. */
export const OBJECT_CASES: [string, (ids: Ids, own: Own) => Ask & { refusal?: number }][] = [
  ['GET /agents/{id}', onAgent],
  ['GET /agents/{id}/quirks', onAgent],
  ['DELETE /agents/{id}/quirks', onAgent],
  ['POST /agents/{id}/duplicate', onAgent],
  ['POST /agents/test', withAgent({})],
  [
    'POST /agents/test',
    (ids, own) => ({ body: { agent: served(ids.setId, own.address) }, refusal: 400 }),
  ],
  ['POST /agents', (ids, own) => ({ body: served(ids.setId, own.address), refusal: 400 })],
  [
    'PUT /agents/{id}',
    (ids, own) => ({ id: own.id, body: served(ids.setId, own.address), refusal: 400 }),
  ],
  [
    'PUT /agents/{id}',
    (ids, { address }) => ({ id: ids.spareId, body: { name: ids.runId, address, secrets } }),
  ],
  ['DELETE /agents/{id}', (ids) => ({ id: ids.spareId })],
  ['GET /credential-sets/{id}', (ids) => ({ id: ids.setId })],
  ['PUT /credential-sets/{id}', (ids) => ({ id: ids.spareSetId, body: { name: 'new', secrets } })],
  ['DELETE /credential-sets/{id}', (ids) => ({ id: ids.spareSetId })],
  ['POST /runs', withAgent({ operation: 'get', oids: ['sysName'] })],
  ['POST /values', withAgent({ oids: ['sysName.0'] })],
  ['POST /changes/review', withAgent({ changes })],
  ['POST /changes', withAgent({ changes })],
  ['POST /overviews', withAgent({ sections: ['system'] })],
  ['POST /tables/reads', withAgent(table)],
  ['POST /tables/rows', withAgent({ ...table, index: [{ input: 'a' }] })],
  ['POST /tables/rows/delete', withAgent({ ...table, instance: '97' })],
  ['GET /mib/children', (ids) => ({ query: `oid=1.3&runId=${ids.runId}` })],
  ['GET /runs/{id}', onRun()],
  ['GET /runs/{id}/rows', onRun()],
  ['GET /runs/{id}/text', onRun()],
  ['GET /runs/{id}/find', onRun('text=Port')],
  ['GET /runs/{id}/export', onRun('format=csv')],
  ['GET /runs/{id}/unnamed', onRun()],
  ['GET /runs/{id}/packets', onRun()],
  ['GET /runs/{id}/packets/{number}', onRun()],
  ['POST /runs/{id}/resume', onRun()],
  ['POST /runs/{id}/stop', onRun()],
  ['GET /fleet-jobs/{id}', onFleetJob],
  ['GET /fleet-jobs/{id}/answers', onFleetJob],
  ['POST /fleet-jobs/{id}/stop', onFleetJob],
  ['POST /snapshots', (ids) => ({ body: { runId: ids.runId, name: 'again' } })],
  ['GET /snapshots/{id}', onSnapshot],
  ['GET /snapshots/{id}/remarks', onSnapshot],
  ['GET /snapshots/{id}/export', onSnapshot],
  ['GET /agents/{id}', onSnapshot],
  ['POST /values', (ids) => ({ body: { agentId: ids.snapshotId, oids: ['sysName.0'] } })],
  ['POST /comparisons', (ids) => ({ body: { beforeId: ids.snapshotId, afterId: ids.snapshotId } })],
  ['POST /comparisons', (ids) => ({ body: { beforeId: ids.agentId, afterId: ids.agentId } })],
  ['GET /comparisons', (ids) => comparing(ids.runId)],
  ['GET /comparisons', (ids) => comparing(ids.snapshotId)],
  ['GET /comparisons/export', (ids) => comparing(ids.snapshotId)],
  ['PATCH /snapshots/{id}', (ids) => ({ id: ids.snapshotId, body: { name: 'new' } })],
  ['DELETE /snapshots/{id}', onSnapshot],
  ['POST /watches', withAgent({ ...WATCHED, name: 'another' })],
  ['GET /watches/{id}', onWatch],
  ['GET /watches/{id}/history', onWatch],
  ['GET /watches/{id}/export', onWatch],
  ['PATCH /watches/{id}', (ids) => ({ id: ids.watchId, body: { paused: true } })],
  ['DELETE /watches/{id}', onWatch],
  ['GET /traps/{id}', (ids) => ({ id: ids.trapId })],
  ['DELETE /tokens/{id}', (ids) => ({ id: ids.tokenId })],
];

/** The socket messages that name an object, with the type of their answer and their refusal. */
export const MESSAGE_CASES = {
  watch: {
    fields: ({ agentId }: Ids) => ({ agentId, ...WATCHED }),
    answer: 'watch',
    refusal: 'unknown-agent',
  },
  view: { fields: ({ runId }: Ids) => ({ runId }), answer: 'view', refusal: 'unknown-run' },
  stream: { fields: ({ runId }: Ids) => ({ runId }), answer: 'rows', refusal: 'unknown-run' },
  table: {
    fields: ({ agentId }: Ids) => ({ agentId, oid: 'ifTable' }),
    answer: 'table',
    refusal: 'unknown-agent',
  },
};
