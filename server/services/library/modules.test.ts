import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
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
