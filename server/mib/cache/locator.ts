import { resolve } from 'node:path';
import type { ModuleLocator, ReadOptions } from '../sources/directory';
import type { CacheFolder } from './folder';
import { Stamps } from './stamp';

/** Fewer files are read as quickly as their list. */
const WORTH_KEEPING = 100;

/** By file: its stamp, and the modules in it with spaces between them. */
type Listing = Map<string, readonly [stamp: string, modules: string]>;

/** Remembers which modules each file of a directory holds, and reads only the changed files. */
export function cachedLocator(
  cache: CacheFolder,
  stamps = new Stamps(),
): Required<Pick<ReadOptions, 'locate' | 'onOpen'>> {
  const locate: ModuleLocator = (directory, files, scan) => {
    const key = ['modules', resolve(directory), directory];
    const isKept = files.length >= WORTH_KEEPING;
    const before = isKept ? cache.read<Listing>(key) : undefined;
    const after: Listing = new Map();
    const fileByModule = new Map<string, string>();
    let scanned = false;
    for (const file of files) {
      const known = before?.get(file);
      const isCurrent = known !== undefined && known[0] === stamps.of(file);
      const names = isCurrent ? known[1] : scan(file).join(' ');
      scanned ||= !isCurrent;
      const stamp = stamps.of(file);
      if (stamp !== undefined) after.set(file, [stamp, names]);
      for (const name of names.split(' ')) if (name) fileByModule.set(name, file);
    }
    if (isKept && (scanned || after.size !== before?.size)) cache.write(key, after);
    return fileByModule;
  };
  return { locate, onOpen: stamps.of };
}
