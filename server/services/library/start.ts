import { join } from 'node:path';
import type { Core } from '../core';
import type { Lifetime } from '../lifetime';
import { MibSearch } from '../search/mib-search';
import { Imports } from './imports';
import { Jobs } from './jobs';
import type { Library } from './library';
import { Modules } from './modules';
import { Spool } from './spool';

export interface LibraryServices {
  library: Library;
  modules: Modules;
  imports: Imports;
  search: MibSearch;
}

export async function startLibrary(
  parts: Core & { mibDirectories: readonly string[] },
  lifetime: Lifetime,
): Promise<LibraryServices> {
  const { store, dataDir, mibDirectories, events, audit, log } = parts;
  const spool = new Spool(join(dataDir, 'mib-uploads'));
  await spool.clear();
  const modules = await Modules.open({
    store: store.library,
    cluster: store.cluster,
    events,
    mibDirectories,
    cacheDirectory: join(dataDir, 'cache'),
  });
  lifetime.onClose(() => modules.close());
  const { library } = modules;
  log.info({ modules: library.mib.modules.size }, 'MIBs loaded');

  const jobs = new Jobs({ store: store.libraryJobs, modules, replicaId: events.replicaId, log });
  lifetime.onClose(() => jobs.close());
  const search = new MibSearch(library, log);
  lifetime.onClose(() => search.close());
  const imports = new Imports({
    store: store.library,
    mibDirectories,
    audit,
    jobs,
    modules,
    spool,
  });
  return { library, modules, imports, search };
}
