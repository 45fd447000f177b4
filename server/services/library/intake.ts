import type { ImportedModule, ImportOptions, JobReport, SkippedFile } from '@/lib/api/library';
import { MibdeckError } from '@/lib/errors';
import { TimeSlices } from '../time-slices';
import type { Upload } from './compile/tasks';
import { countProblems, revisionOf } from './describe';
import type { Edition } from './edition';
import { type HeldModule, type KeptModule, modulesOf, toNewText } from './holdings';
import { compareRevisions } from './revisions';
import type { Work } from './work';

/** A module that has come in, and what is to become of it. */
export interface Arrival<Module extends HeldModule = KeptModule> extends Pick<
  ImportedModule,
  'outcome' | 'previousRevision' | 'changes'
> {
  module: Module;
}

/** One copy of each module in the uploads. Their order makes no difference. */
export async function readUploads(
  uploads: readonly Upload[],
  only: string | undefined,
  { compiler, advance }: Work,
): Promise<{ modules: KeptModule[]; skipped: SkippedFile[] }> {
  const copies: KeptModule[] = [];
  const skipped: SkippedFile[] = [];
  for await (const member of compiler.run('uploads', uploads)) {
    const { file, fraction } = member;
    advance(file, fraction);
    if ('reason' in member) skipped.push({ file, reason: member.reason });
    else {
      for (const copy of modulesOf('uploaded', file, toNewText(member.record))) copies.push(copy);
    }
  }

  const best = new Map<string, KeptModule>();
  for (const copy of copies.sort(bestFirst)) {
    const { name } = copy.head;
    const taken = best.get(name);
    if (taken) skipped.push({ file: copy.file, reason: `${name} is taken from ${taken.file}.` });
    else best.set(name, copy);
  }
  if (only === undefined) return { modules: [...best.values()], skipped };
  const wanted = best.get(only);
  if (wanted) return { modules: [wanted], skipped };
  throw new MibdeckError('module-not-in-upload', { name: only, found: [...best.keys()] });
}

/** Sets each module against the library's copy, if it has one. */
export async function weigh<Module extends HeldModule>(
  edition: Edition,
  modules: readonly Module[],
  older: ImportOptions['older'],
): Promise<Arrival<Module>[]> {
  const slices = new TimeSlices();
  const { linker } = edition;
  const arrivals: Arrival<Module>[] = [];
  for (const module of modules) {
    const held = edition.modules.get(module.head.name);
    const previousRevision = held && revisionOf(held);
    if (!held) arrivals.push({ module, outcome: 'added' });
    else if (held.text.digest === module.text.digest) {
      arrivals.push({ module, outcome: 'unchanged', previousRevision });
    } else {
      const outcome = older === 'skip' && dateOf(module) < dateOf(held) ? 'older' : 'replaced';
      const changes = compareRevisions(linker.unpack(held), linker.unpack(module));
      arrivals.push({ module, outcome, previousRevision, changes });
      await slices.share();
    }
  }
  return arrivals;
}

export function isTaken({ outcome }: Arrival<HeldModule>): boolean {
  return outcome === 'added' || outcome === 'replaced';
}

export function toReport(
  edition: Edition,
  arrivals: readonly Arrival<HeldModule>[],
  rest: Partial<Pick<JobReport, 'skipped' | 'notFound'>>,
): JobReport {
  const arrived = new Set(arrivals.map(({ module }) => module.head.name));
  const imported = new Set(arrivals.flatMap(({ module }) => module.head.imports));
  const modules = arrivals.map(({ module, ...verdict }) => {
    const { name } = module.head;
    const counted = verdict.outcome === 'unchanged' ? edition.modules.get(name) : undefined;
    const problems = countProblems(edition, counted ?? module);
    return { name, file: module.file, revision: revisionOf(module), ...verdict, ...problems };
  });
  return {
    modules: modules.sort((a, b) => (a.name < b.name ? -1 : 1)),
    missing: [...imported]
      .filter((name) => !arrived.has(name) && edition.stateOf(name) !== 'present')
      .sort(),
    skipped: [],
    notFound: [],
    ...rest,
  };
}

/** A copy with no date is SMIv1, which came before the dated ones or was converted from them. */
function dateOf({ head }: HeldModule): number {
  return Number(head.lastUpdated ?? 0);
}

function bestFirst(a: HeldModule, b: HeldModule): number {
  return (
    dateOf(b) - dateOf(a) ||
    b.head.objects - a.head.objects ||
    a.head.findings.length - b.head.findings.length ||
    (a.file + a.text.digest < b.file + b.text.digest ? -1 : 1)
  );
}
