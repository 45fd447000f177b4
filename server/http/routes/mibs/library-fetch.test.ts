import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { STANDARD_MODULES } from '@/lib/api/library';
import { corpusPath, hasCorpus } from '@/test/corpus';
import { folderWith } from '@/test/fixtures/mibs';
import { ACME_SMI, fanMib, openLibrary, startMirror } from '@/test/library';

const tiny = (name: string, imports = 'enterprises FROM SNMPv2-SMI') =>
  `${name} DEFINITIONS ::= BEGIN IMPORTS ${imports}; END`;

async function withSources(...sources: string[]) {
  const library = await openLibrary();
  const { client } = library;
  expect((await client.put('/api/library/sources', { sources })).body).toEqual({ sources });
  const fetch = (modules: unknown) =>
    client.finish(client.post('/api/library/fetches', { modules }));
  return { ...library, fetch };
}

test('missing imports are fetched with their own imports, and only when asked', async () => {
  const mirror = await startMirror({ 'FAN-MIB': fanMib() });
  const folder = folderWith({ 'any-name.txt': ACME_SMI });
  const { client, fetch, module, oidOf } = await withSources(folder, mirror.template);
  await client.importMibs({ top: tiny('TOP-MIB', 'fanMib FROM FAN-MIB') });
  expect(mirror.asked).toEqual([]);

  const { report } = await fetch('missing');
  expect(report!.modules.map(({ name }) => name)).toEqual(['ACME-SMI', 'FAN-MIB']);
  expect(mirror.asked).toEqual(['FAN-MIB']);
  expect((await module('FAN-MIB')).origin).toBe('fetched');
  expect(await oidOf('fanSpeed')).toBe('1.3.6.1.4.1.32473.7.1');
});

test('what comes back must be the module that was asked for', async () => {
  const mirror = await startMirror({
    'A-MIB': '<html><body>Sign in</body></html>',
    'B-MIB': ACME_SMI,
    'C-MIB': Buffer.alloc(33 * 2 ** 20),
  });
  const { fetch } = await withSources(mirror.template);
  const { report } = await fetch(['A-MIB', 'B-MIB', 'C-MIB', 'D-MIB']);
  expect(report!.modules).toEqual([]);
  expect(report!.notFound.map(({ reason }) => reason)).toEqual(
    ['HTML', 'holds ACME-SMI', '32 MiB', 'does not have'].map((words) =>
      expect.stringContaining(words),
    ),
  );
});

test('with no source, or offline, it says what to upload', async () => {
  const { client, fetch } = await withSources();
  await client.importMibs({ fan: fanMib() });
  const { body } = await client.post('/api/library/fetches', { modules: 'missing' });
  expect(body.error).toMatchObject({
    code: 'no-mib-sources',
    hint: 'Add a source, or upload ACME-SMI.',
  });

  const mirror = await startMirror({});
  mirror.close();
  await client.put('/api/library/sources', { sources: [mirror.template] });
  const { error } = await fetch('missing');
  expect(error!.message).toContain('ECONNREFUSED');
  expect(error!.hint).toContain('upload ACME-SMI');
});

test('sources and names are checked before they are used', async () => {
  const { client } = await withSources();
  for (const source of ['mibs', 'http://127.0.0.1/', 'http://a:b@127.0.0.1/@mib@', 'file:///a']) {
    expect((await client.put('/api/library/sources', { sources: [source] })).status).toBe(400);
  }
  expect((await client.post('/api/library/fetches', { modules: ['../x'] })).status).toBe(400);
});

test('the standard set is installed in one call', async () => {
  const mirror = await startMirror(Object.fromEntries(STANDARD_MODULES.map((n) => [n, tiny(n)])));
  const { fetch, overview } = await withSources(mirror.template);
  const { missingStandard } = await overview();
  expect(missingStandard).toContain('Q-BRIDGE-MIB');
  await fetch('standard');
  expect(mirror.asked).toEqual(missingStandard);
  expect((await overview()).missingStandard).toEqual([]);
});

test.skipIf(!hasCorpus)('real standard modules arrive whole from a mirror', async () => {
  const files = readdirSync(corpusPath('mibs', 'standard')).map((file) => [
    file.replace('.txt', ''),
    readFileSync(corpusPath('mibs', 'standard', file)),
  ]);
  const { fetch, oidOf } = await withSources(
    (await startMirror(Object.fromEntries(files))).template,
  );
  const { report } = await fetch('standard');
  // The corpus has all but one of them.
  expect(report).toMatchObject({ missing: [], notFound: [{ name: 'Printer-MIB' }] });
  expect(await oidOf('dot1qVlanStaticName')).toBe('1.3.6.1.2.1.17.7.1.4.3.1.1');
});
