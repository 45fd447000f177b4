import { expect, test } from 'vitest';
import { consoleForFile } from '@/test/open-console';
import { text } from '@/test/snmp';
import { integer, startWritableDevice, WRITABLE_MIB } from '@/test/writable-device';

const { admin } = await consoleForFile();
await admin.importMibs({ 'WRITABLE-MIB': WRITABLE_MIB });

const [CONTACT, NAME] = ['1.3.6.1.2.1.1.4.0', '1.3.6.1.2.1.1.5.0'];
const SERIAL = '1.3.6.1.6.3.1.1.6.1.0';

async function limited(policy: object) {
  const initial = { [CONTACT]: text('old'), [NAME]: text('old'), [SERIAL]: integer(1) };
  const device = await startWritableDevice(admin, initial);
  const seen = { sets: 0 };
  device.react = () => void seen.sets++;
  const path = `/api/agents/${device.agentId}`;
  const agent = (await admin.put(path, { ...(await admin.get(path)).body, ...policy })).body;
  const post = async (path: string, body: object) =>
    (await admin.post(`/api/${path}`, { agentId: agent.id, checks: false, ...body })).body;
  return { agent, seen, post };
}

const setting = (...oids: string[]) => ({ changes: oids.map((oid) => ({ oid, input: 'new' })) });

test('a read-only agent is sent no SET', async () => {
  const { seen, post } = await limited({ writePolicy: 'read-only' });
  const refused = { outcome: 'not-sent', problem: { code: 'read-only-agent' } };
  expect((await post('changes/review', setting(NAME))).error.code).toBe('read-only-agent');
  expect(await post('changes', setting(NAME))).toMatchObject(refused);
  const row = { oid: 'snmpNotifyTable', index: [{ input: 'a' }] };
  expect(await post('tables/rows', row)).toMatchObject(refused);
  expect(seen.sets).toBe(0);
});

test('every varbind must be under a listed subtree, the lock too', async () => {
  const policy = { writePolicy: 'subtrees', writableSubtrees: ['sysContact'] };
  const { agent, seen, post } = await limited(policy);
  expect(agent.writableSubtrees).toEqual(['1.3.6.1.2.1.1.4']);
  const sibling = { changes: [{ oid: '1.3.6.1.2.1.1.40.0', type: 'Integer', input: '1' }] };
  for (const body of [setting(CONTACT, NAME), { ...setting(CONTACT), lock: SERIAL }, sibling]) {
    expect((await post('changes', body)).problem.code).toBe('outside-writable-subtrees');
  }
  expect(seen.sets).toBe(0);
  expect((await post('changes', setting(CONTACT))).outcome).toBe('applied');
  expect(seen.sets).toBe(1);
});
