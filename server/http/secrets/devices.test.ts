import { expect, onTestFinished, test } from 'vitest';
import { MASKED } from '@/lib/api/audit';
import { EXPORT_FORMATS } from '@/lib/api/export';
import { listenUdp } from '@/server/agent/listen';
import { fixedObjects } from '@/server/agent/objects';
import { createResponder } from '@/server/agent/responder';
import { COMMUNITY } from '@/test/scripted-agent';
import { searchableConsole } from '@/test/secrecy';
import { uploadWalk } from '@/test/snapshots';

const COMMUNITY_ENTRY = [1, 3, 6, 1, 6, 3, 18, 1, 1, 1];
const COMMUNITY_MIB = `COMMUNITIES-MIB DEFINITIONS ::= BEGIN
IMPORTS OBJECT-TYPE, snmpModules FROM SNMPv2-SMI;
communityTable OBJECT-TYPE SYNTAX SEQUENCE OF Community MAX-ACCESS not-accessible STATUS current
  DESCRIPTION "For tests." ::= { snmpModules 18 1 1 }
communityEntry OBJECT-TYPE SYNTAX Community MAX-ACCESS not-accessible STATUS current
  DESCRIPTION "For tests." INDEX { communityIndex } ::= { communityTable 1 }
Community ::= SEQUENCE { communityIndex INTEGER, communityName OCTET STRING }
communityIndex OBJECT-TYPE SYNTAX INTEGER (1..9) MAX-ACCESS not-accessible STATUS current
  DESCRIPTION "For tests." ::= { communityEntry 1 }
communityName OBJECT-TYPE SYNTAX OCTET STRING MAX-ACCESS read-write STATUS current
  DESCRIPTION "For tests." ::= { communityEntry 2 }
END`;

/** Its community table holds these, and then one that no profile has. */
async function startTellingDevice(communities: string[]) {
  const objects = fixedObjects(
    [...communities, 'another-community'].map((community, at) => ({
      oid: [...COMMUNITY_ENTRY, 2, at + 1],
      value: { type: 'OctetString', value: Buffer.from(community) },
    })),
  );
  const responders = communities.map((community) => createResponder(objects, { community }));
  const listener = await listenUdp((bytes) => responders.map((each) => each(bytes)).find(Boolean));
  onTestFinished(() => listener.close());
  return `127.0.0.1:${listener.port}`;
}

test.each(['profile', 'set'])('a device cannot repeat the secrets of a %s', async (holder) => {
  const { server, admin, expectNowhere } = await searchableConsole();
  const secrets = { readCommunity: COMMUNITY, writeCommunity: 'marked-write-community' };
  const address = await startTellingDevice(Object.values(secrets));
  const [viewer, set] = await Promise.all([
    server.addUser({ username: 'viewer', role: 'viewer' }),
    admin.post('/api/credential-sets', { name: 'set', secrets }),
    admin.importMibs({ 'communities.mib': COMMUNITY_MIB }),
  ]);
  const login = holder === 'set' ? { credentialSetId: set.body.id } : { secrets };
  const { body } = await admin.post('/api/agents', { name: 'telling', address, ...login });
  const agentId = body.id;
  const oids = ['communityName.2'];

  const run = await viewer.run({ agentId, operation: 'walk', oids: ['1.3.6'], capture: true });
  const masked = { value: MASKED, quirks: ['own-secret'] };
  expect(run.rows).toMatchObject([masked, masked, { value: 'another-community' }]);
  expect((await viewer.run({ agentId, operation: 'get', oids })).rows).toMatchObject([masked]);
  const table = await viewer.post('/api/tables/reads', { agentId, oid: 'communityTable' });
  expect(table.text).toMatch(/own-secret[^]*another-community/);
  const [current] = (await viewer.post('/api/values', { agentId, oids })).body.values;
  expect(current.current.value).toContain('a secret of this agent');
  expect(current.editable).toBeUndefined();

  const changeSet = { agentId, changes: [{ oid: oids[0], input: 'new' }] };
  expect((await admin.post('/api/changes/review', changeSet)).status).toBe(200);
  const result = (await admin.post('/api/changes', changeSet)).body;
  expect(result).toMatchObject({ outcome: 'refused', revert: [] });
  await viewer.post('/api/agents/test', { agentId });
  for (const path of [
    ...EXPORT_FORMATS.map((format) => `runs/${run.id}/export?format=${format}`),
    ...['', '/1', '/2'].map((packet) => `runs/${run.id}/packets${packet}`),
    ...[`agents/${agentId}/quirks`, 'audit', 'audit/export?format=csv'],
  ]) {
    expect((await admin.get(`/api/${path}`)).status, path).toBe(200);
  }
  await expectNowhere(Object.values(secrets), { others: [viewer] });
});

test('the community of a served snapshot is shown nowhere', async () => {
  const { admin, expectNowhere } = await searchableConsole();
  const { id } = (await uploadWalk(admin, '1.3.6.1.2.1.1.5.0|4|a', 'name=walk')).body;
  const serving = { address: '127.0.0.1:0', community: 'marked-served' };
  expect((await admin.put(`/api/snapshots/${id}/serving`, serving)).status).toBe(200);
  for (const path of ['snapshots', `agents/${id}`, 'audit']) await admin.get(`/api/${path}`);
  await expectNowhere([serving.community]);
});
