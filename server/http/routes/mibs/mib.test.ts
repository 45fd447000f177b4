import { expect, test } from 'vitest';
import { lookupSchema, treeNodeListSchema } from '@/lib/api/mib';
import { consoleForFile } from '@/test/open-console';

const { admin } = await consoleForFile();

const names = async (path: string) =>
  treeNodeListSchema.parse((await admin.get(path)).body).nodes.map(({ name }) => name);
const lookup = async (name: string) =>
  lookupSchema.parse((await admin.get(`/api/mib/lookup?name=${encodeURIComponent(name)}`)).body);

test('the tree opens a level at a time', async () => {
  expect(await names('/api/mib/children')).toContain('iso');
  expect(await names('/api/mib/children?oid=1.3.6.1.2.1.2')).toEqual(['ifNumber', 'ifTable']);
  expect(await names('/api/mib/children?oid=1.3.6.1.2.1.2.99')).toEqual([]);
});

test('a name and its numbers give the same definition', async () => {
  const found = await lookup('IF-MIB::ifOperStatus.7');
  expect(found).toMatchObject({
    oid: '1.3.6.1.2.1.2.2.1.8.7',
    instance: '7',
    definition: { kind: 'column', index: [{ name: 'ifIndex', oid: '1.3.6.1.2.1.2.2.1.1' }] },
  });
  expect(found.definition?.syntax?.namedNumbers).toContainEqual({ name: 'up', value: 1 });
  expect(found.definition?.path.at(-1)?.name).toBe('ifEntry');
  expect(await lookup('.1.3.6.1.2.1.2.2.1.8.7')).toEqual(found);
});

test('an OID that no MIB knows leads to its nearest named ancestor', async () => {
  expect(await lookup('1.3.6.1.4.1.32473.1')).toMatchObject({
    instance: '32473.1',
    definition: { name: 'enterprises' },
  });
});

test('an unknown name is a plain problem', async () => {
  const { status, body } = await admin.get('/api/mib/lookup?name=noSuchThing');
  expect([status, body.error.message]).toEqual([400, 'No loaded MIB defines "noSuchThing".']);
  expect((await admin.get('/api/mib/lookup?name=noSuchThing&optional=true')).status).toBe(204);
});

test('names are completed, up to the limit', async () => {
  expect(await names('/api/mib/completions?text=sysdes')).toContain('sysDescr');
  expect(await names('/api/mib/completions?text=if&limit=3')).toHaveLength(3);
  expect((await admin.get('/api/mib/completions?text=if&limit=0')).status).toBe(400);
});
