import { readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { LIMITS } from '@/lib/limits';
import { corpusPath, hasCorpus } from '@/test/corpus';
import { fixtureMibs, folderWith } from '@/test/fixtures/mibs';
import { treeFacts } from '@/test/trees';
import { loadMib } from '../load';
import { listFiles } from '../sources/directory';
import { CacheFolder } from './folder';
import { IndexedMib } from './indexed-mib';
import { loadCached } from './load-cached';
import { cachedLocator } from './locator';
import { stampOf } from './stamp';

const pot = (name: string, arc: number) =>
  `${name} DEFINITIONS ::= BEGIN ${name.toLowerCase()} OBJECT IDENTIFIER ::= { iso 3 ${arc} } END`;
const everything = (folder: string) =>
  ({ directories: [folder], modules: 'ALL', precedence: 'first-loaded' }) as const;
const settled = (folder: string) =>
  vi.waitUntil(() => listFiles(folder).every((file) => stampOf(file)), 25_000);

test.for([fixtureMibs, ...(hasCorpus ? [corpusPath('mibs/standard')] : [])])(
  'a tree from the index is the compiled tree (%#)',
  (folder) => {
    const cache = new CacheFolder(folderWith());
    const write = vi.spyOn(cache, 'write');
    loadCached(everything(folder), cache);
    const warm = loadCached(everything(folder), cache);
    expect(warm).toBeInstanceOf(IndexedMib);
    expect(write).toHaveBeenCalledOnce();
    expect(treeFacts(warm)).toEqual(treeFacts(loadMib(everything(folder))));
  },
);

test('a list from the cache is the compiled list, until a file changes', async () => {
  const folder = folderWith({ a: pot('A', 1) });
  const cache = new CacheFolder(folderWith());
  const modules = [...loadMib(everything(fixtureMibs)).modules.keys(), 'IF-MIB', 'A'];
  const list = { ...everything(folder), directories: [fixtureMibs, folder], modules };
  await settled(folder);
  loadCached(list, cache);
  const warm = loadCached(list, cache);
  expect(warm).toBeInstanceOf(IndexedMib);
  expect(treeFacts(warm)).toEqual(treeFacts(loadMib(list)));
  writeFileSync(join(folder, 'a'), pot('A', 2));
  await settled(folder);
  expect(loadCached(list, cache).names.get('a')?.dotted).toBe('1.3.2');
});

test('it sees a file added, removed, or changed with its size and time kept', async () => {
  const folder = folderWith({ a: pot('A', 1) });
  const cache = new CacheFolder(folderWith());
  const oidOf = async (name: string) => {
    await settled(folder);
    return loadCached(everything(folder), cache).names.get(name)?.dotted;
  };
  utimesSync(join(folder, 'a'), 1000, 1000);
  expect(await oidOf('a')).toBe('1.3.1');
  writeFileSync(join(folder, 'a'), pot('A', 2));
  utimesSync(join(folder, 'a'), 1000, 1000);
  expect(await oidOf('a')).toBe('1.3.2');
  writeFileSync(join(folder, 'b'), pot('B', 3));
  expect(await oidOf('b')).toBe('1.3.3');
  rmSync(join(folder, 'b'));
  expect(await oidOf('b')).toBeUndefined();
});

test.for(['ALL', ['A']] as const)(
  'a file changed during a load is read again (%s)',
  async (modules) => {
    const folder = folderWith({ A: pot('A', 1) });
    const cache = new CacheFolder(folderWith());
    const options = { ...everything(folder), modules };
    await settled(folder);
    // The parser looks at its options once it has the file's text.
    let isChanged = false;
    const parse = {
      toJSON: () => ({}),
      get commentToEndOfLine() {
        if (!isChanged) writeFileSync(join(folder, 'A'), pot('A', 2));
        isChanged = true;
        while (!stampOf(join(folder, 'A')));
        return false;
      },
    };
    expect(loadCached({ ...options, parse }, cache).names.get('a')?.dotted).toBe('1.3.1');
    expect(loadCached({ ...options, parse }, cache).names.get('a')?.dotted).toBe('1.3.2');
  },
);

test('a damaged cache is made again, and one that cannot be written is done without', () => {
  const path = folderWith();
  const load = (at = path) => loadCached(everything(fixtureMibs), new CacheFolder(at));
  load();
  const [file = ''] = listFiles(path);
  const whole = readFileSync(file, 'latin1');
  for (const damaged of ['', whole.slice(0, 999), whole.replaceAll('kilnSerial', 'kilnCereal')]) {
    writeFileSync(file, damaged, 'latin1');
    expect(load().names.has('kilnSerial')).toBe(true);
    const cache = new CacheFolder(path);
    const write = vi.spyOn(cache, 'write');
    loadCached(everything(fixtureMibs), cache);
    expect(write).not.toHaveBeenCalled();
  }
  expect(load(join(file, 'below')).names.has('kilnSerial')).toBe(true);
});

test('the cache keeps to its limit, and leaves other files alone', () => {
  const path = folderWith({ notes: 'mine' });
  const cache = new CacheFolder(path);
  for (let key = 0; key < LIMITS.mibCacheEntries + 9; key++) cache.write(key, key);
  expect(readdirSync(path)).toHaveLength(LIMITS.mibCacheEntries + 1);
  expect(readdirSync(path)).toContain('notes');
});

test('only changed files of a large folder are read again', async () => {
  const files = Array.from({ length: 150 }, (_, at) => [`file${at}`, `M${at}`]);
  const folder = folderWith(Object.fromEntries(files));
  const cache = new CacheFolder(folderWith());
  const locate = () => cachedLocator(cache).locate(folder, listFiles(folder), scan);
  const scan = vi.fn((file: string) => [readFileSync(file, 'utf8')]);
  await settled(folder);
  locate();
  writeFileSync(join(folder, 'file7'), 'NEW');
  scan.mockClear();
  const found = locate();
  expect(scan.mock.calls).toEqual([[join(folder, 'file7')]]);
  expect([found.size, found.has('NEW'), found.has('M7')]).toEqual([150, true, false]);
});
