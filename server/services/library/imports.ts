import {
  type FetchInput,
  type ImportOptions,
  type JobReport,
  type LibraryJob,
  STANDARD_MODULES,
} from '@/lib/api/library';
import { MibdeckError } from '@/lib/errors';
import type { LibraryStore } from '@/server/store/library/library';
import type { Actor, Audit } from '../audit/audit';
import { modulesEvent, sourcesEvent } from '../audit/library-events';
import { missingModules } from './describe';
import { fetchModules } from './fetch/fetch';
import { readFolders } from './folders';
import { strongestCopies } from './holdings';
import { type Arrival, isTaken, readUploads, toReport, weigh } from './intake';
import type { Jobs, Task } from './jobs';
import type { Modules } from './modules';
import type { IncomingFile, Spool } from './spool';
import type { Work } from './work';

interface ImportParts {
  store: LibraryStore;
  audit: Audit;
  jobs: Jobs;
  modules: Modules;
  spool: Spool;
  mibDirectories: readonly string[];
}

/** The ways that modules come into the library. Each is a job that is kept whole or not at all. */
export class Imports {
  constructor(private readonly parts: ImportParts) {}

  job(id: string): Promise<LibraryJob> {
    return this.parts.jobs.get(id);
  }

  async upload(
    user: Actor,
    files: AsyncIterable<IncomingFile>,
    options: ImportOptions,
  ): Promise<LibraryJob> {
    const { jobs, modules, spool } = this.parts;
    const { uploads, discard } = await spool.receive(files);
    try {
      const task: Task = async (work) => {
        work.enter('reading');
        const read = await readUploads(uploads, options.module, work).finally(discard);
        const older = options.module ? 'replace' : options.older;
        const arrivals = await weigh(modules.edition, read.modules, older);
        if (!options.preview) await this.keep(arrivals, work);
        const report = toReport(modules.edition, arrivals, { skipped: read.skipped });
        return options.preview ? report : this.recorded(user, 'mib.imported', report);
      };
      return await jobs.start(options.preview ? 'preview' : 'import', task, discard);
    } catch (error) {
      await discard();
      throw error;
    }
  }

  async fetch(user: Actor, input: FetchInput): Promise<LibraryJob> {
    const { jobs, modules } = this.parts;
    const sources = await this.sources();
    const names = this.lacking(input);
    if (sources.length === 0 && names.length > 0) {
      throw new MibdeckError('no-mib-sources', { names });
    }
    return jobs.start('fetch', async (work) => {
      work.enter('fetching');
      const fetched = await fetchModules(modules.edition, this.lacking(input), sources, work);
      const arrivals = await weigh(modules.edition, fetched.modules, 'skip');
      await this.keep(arrivals, work);
      const report = toReport(modules.edition, arrivals, { notFound: fetched.notFound });
      return this.recorded(user, 'mib.fetched', report);
    });
  }

  rescan(user: Actor): Promise<LibraryJob> {
    const { jobs, modules, mibDirectories } = this.parts;
    return jobs.start('rescan', async (work) => {
      work.enter('reading');
      const earlier = modules.edition.holdings;
      const mounted = await readFolders(mibDirectories, earlier.mounted, work);
      const holdings = { ...earlier, mounted };
      const copies = [...strongestCopies(holdings).values()];
      const inFolders = copies.filter(({ origin }) => origin === 'folder');
      const arrivals = await weigh(modules.edition, inFolders, 'replace');
      await modules.commit(holdings, work);
      await modules.askForRescans();
      const report = toReport(modules.edition, arrivals.filter(isTaken), {
        skipped: [...mounted.skipped],
      });
      return this.recorded(user, 'mib.rescanned', report);
    });
  }

  sources(): Promise<string[]> {
    return this.parts.store.sources();
  }

  async setSources(user: Actor, sources: readonly string[]): Promise<string[]> {
    const [before, after] = [await this.sources(), [...new Set(sources)]];
    await this.parts.store.setSources(after);
    await this.parts.audit.record(sourcesEvent(user, before, after));
    return after;
  }

  private async recorded(user: Actor, action: string, report: JobReport): Promise<JobReport> {
    await this.parts.audit.record(modulesEvent(user, action, report));
    return report;
  }

  private lacking({ modules: wanted }: FetchInput): string[] {
    const { edition } = this.parts.modules;
    const missing = missingModules(edition).map(({ name }) => name);
    const names =
      typeof wanted === 'string' ? { missing, standard: STANDARD_MODULES }[wanted] : wanted;
    return names.filter((name) => !edition.modules.has(name));
  }

  private async keep(arrivals: readonly Arrival[], work: Work): Promise<void> {
    const taken = arrivals.filter(isTaken);
    if (taken.length === 0) return;
    const { modules } = this.parts;
    const { holdings } = modules.edition;
    const kept = new Map(holdings.kept);
    const disabled = new Set(holdings.disabled);
    for (const { module, outcome } of taken) {
      kept.set(module.head.name, module);
      if (outcome === 'added') disabled.delete(module.head.name);
    }
    await modules.commit({ ...holdings, kept, disabled }, work);
  }
}
