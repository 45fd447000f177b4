import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CacheFolder } from '@/server/mib/cache/folder';
import { LibraryStore } from '@/server/store/library/library';
import { folderWith } from '@/test/fixtures/mibs';
import { ACME_SMI, fanMib, openLibrary } from '@/test/library';

test('a start writes the library only when a mounted folder has changed', async () => {
  const folder = folderWith({ fan: fanMib(), notes: 'Read me.' });
  const { server, client } = await openLibrary({ mibDirectories: [folder] });
  await client.importMibs({ ACME_SMI });
  const write = vi.spyOn(LibraryStore.prototype, 'write');
  onTestFinished(() => write.mockRestore());

  await server.restart();
  expect(write).not.toHaveBeenCalled();
  writeFileSync(join(folder, 'fan'), fanMib(2024));
  await server.restart();
  expect(write).toHaveBeenCalledTimes(1);
  rmSync(join(folder, 'fan'));
  await server.restart();
  expect(write).toHaveBeenCalledTimes(2);
});

test('a start links the library again only if the kept tree is not of these modules', async () => {
  const folder = folderWith({ fan: fanMib(), ACME_SMI });
  const { server, client } = await openLibrary({ mibDirectories: [folder] });
  const linked = vi.spyOn(CacheFolder.prototype, 'write');
  onTestFinished(() => linked.mockRestore());
  const definition = async () => (await client.get('/api/mib/lookup?name=fanSpeed')).body;
  const before = await definition();
  expect(before.definition.description).toBeTruthy();

  await server.restart();
  expect(linked).not.toHaveBeenCalled();
  expect(await definition()).toEqual(before);

  rmSync(join(server.dataDir, 'cache'), { recursive: true });
  await server.restart();
  expect(linked).toHaveBeenCalledTimes(1);
  expect(await definition()).toEqual(before);

  rmSync(join(folder, 'fan'));
  await server.restart();
  expect((await definition()).error.code).toBe('unknown-name');
});
