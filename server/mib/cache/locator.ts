import { resolve } from 'node:path';
import type { ModuleLocator } from '../sources/directory';
import type { CacheFolder } from './folder';
import { type Stamper, stampOf } from './stamp';

/** Fewer files are read as quickly as their list. */
const WORTH_KEEPING = 100;

/** Remembers which modules each file of a directory holds, and reads only the changed files. */
export function cachedLocator(cache: CacheFolder, stamper: Stamper = stampOf): ModuleLocator {
  return (directory, files, scan) => {
    const key = ['modules', resolve(directory), directory];
    const isKept = files.length >= WORTH_KEEPING;
    const before = (isKept && cache.read<Map<string, string>>(key)) || new Map<string, string>();
    const after = new Map<string, string>();
    const fileByModule = new Map<string, string>();
    let scanned = false;
    for (const file of files) {
      const stamp = isKept ? stamper(file) : undefined;
      const entry = `${file} ${stamp}`;
      const known = before.get(entry);
      const names = known ?? scan(file).join(' ');
      scanned ||= known === undefined;
      if (stamp !== undefined) after.set(entry, names);
      for (const name of names.split(' ')) if (name) fileByModule.set(name, file);
    }
    if (isKept && (scanned || after.size !== before.size)) cache.write(key, after);
    return fileByModule;
  };
}
