import { type JobReport, moduleNameSchema } from '@/lib/api/library';
import { isUrlSource } from '@/lib/api/library-sources';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { successorOf } from '@/server/mib/successors';
import type { Edition } from '../edition';
import { findModule, type KeptModule, modulesOf, strongestCopies, toNewText } from '../holdings';
import type { Work } from '../work';
import { FolderSource } from './folder-source';
import type { MibSource } from './source';
import { UrlSource } from './url-source';

export interface Fetched {
  modules: KeptModule[];
  notFound: JobReport['notFound'];
}

/** Fetches those of the modules that the library lacks, and what they import in their turn. */
export async function fetchModules(
  edition: Edition,
  names: readonly string[],
  locations: readonly string[],
  work: Work,
): Promise<Fetched> {
  const sources = locations.map((location) =>
    isUrlSource(location)
      ? new UrlSource(location, work)
      : new FolderSource(location, work.compiler),
  );
  const held = strongestCopies(edition.holdings);
  const wanted = new Set(names.filter((name) => !held.has(name)));
  const { modules, notFound }: Fetched = { modules: [], notFound: [] };
  for (const name of wanted) {
    work.advance(name, (modules.length + notFound.length) / wanted.size);
    const result =
      modules.length < LIMITS.fetchedModules
        ? await fetchModule(name, sources)
        : { reason: `One fetch takes ${LIMITS.fetchedModules} modules at most. Fetch again.` };
    if ('reason' in result) {
      notFound.push({ name, ...result });
      continue;
    }
    modules.push(result);
    for (const imported of result.head.imports) {
      if (!held.has(imported) && edition.stateOf(imported) === 'missing') wanted.add(imported);
    }
  }

  if (modules.length === 0 && notFound.length > 0 && sources.every(({ fault }) => fault)) {
    const reason = sources.map(({ label, fault }) => `${label}: ${fault}`).join(' ');
    throw new MibdeckError('mib-sources-unreachable', { reason, names: [...wanted] });
  }
  const fetched = new Set(modules.map(({ head }) => head.name));
  const isSuperseded = (name: string): boolean => fetched.has(successorOf(name) ?? '');
  return { modules, notFound: notFound.filter(({ name }) => !isSuperseded(name)) };
}

async function fetchModule(
  name: string,
  sources: readonly MibSource[],
): Promise<KeptModule | { reason: string }> {
  // The name comes from a MIB's IMPORTS, and is about to enter a URL.
  if (!moduleNameSchema.safeParse(name).success) return { reason: 'It is not a module name.' };
  const reasons: string[] = [];
  for (const source of sources) {
    const result = await ask(source, name);
    if (!('reason' in result)) return result;
    reasons.push(`${source.label}: ${source.fault ?? result.reason}`);
  }
  return { reason: reasons.join(' ') };
}

async function ask(source: MibSource, name: string): Promise<KeptModule | { reason: string }> {
  let reason = 'It does not have this module.';
  for await (const candidate of source.fault ? [] : source.candidates(name)) {
    if ('reason' in candidate) {
      reason = candidate.reason;
      continue;
    }
    const modules = modulesOf('fetched', candidate.file, toNewText(candidate.record));
    const module = findModule(modules, name);
    if (module) return module;
    reason = `Its file holds ${modules[0]?.head.name} instead.`;
  }
  return { reason };
}
