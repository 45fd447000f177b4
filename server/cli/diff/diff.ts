import { MibdeckError } from '@/lib/errors';
import { compareOids, isWithin, type Oid } from '@/lib/oid';
import { describeDifference } from '@/server/mib/compare/describe';
import { differencesOf, type Difference } from '@/server/mib/compare/differences';
import { isMovement } from '@/server/mib/compare/moving';
import { resolveName } from '@/server/mib/names';
import type { Mib } from '@/server/mib/tree';
import { differenceLines } from '@/server/netsnmp/diff/layout';
import { DIFF_FLAGS, TWO_FILES, type DiffOptions } from '@/server/netsnmp/diff/options';
import { nameOptions } from '@/server/netsnmp/mib-options';
import { loadSide } from './side';
import { invoke, type Invocation } from '../runner/invocation';
import { loadModules } from '../mib/load-modules';
import { endOnClosedPipe, printError, printJson, printLines } from '../terminal';

/** As diff(1) has them. */
const EXIT = { same: 0, different: 1, trouble: 2 } as const;

export async function run(args: string[]): Promise<number> {
  // Only differences are printed, so a reader that has left has seen one.
  endOnClosedPipe({ closed: EXIT.different, failed: EXIT.trouble });
  const program = { name: 'diff', offline: true, flags: DIFF_FLAGS, operands: TWO_FILES };
  let verdict: number | undefined;
  try {
    const code = await invoke(program, args, async (given) => (verdict = await diff(given)));
    return verdict ?? (code === 0 ? EXIT.same : EXIT.trouble);
  } catch (error) {
    printError(error instanceof Error ? (error.stack ?? error.message) : String(error));
    return EXIT.trouble;
  }
}

async function diff({ options: given, operands, log }: Invocation): Promise<number> {
  const options: DiffOptions = given;
  let loaded: Mib | undefined;
  // A saved walk may name any module.
  const mib = (): Mib =>
    (loaded ??= loadModules({ ...options, mibs: options.mibs ?? 'ALL' }, [], { log }));
  const { subtree, hidesMovement } = options;
  const root = subtree === undefined ? [] : resolveName(mib(), subtree, nameOptions(options));
  const before = await loadSide(operands[0]!, mib);
  const after = await loadSide(operands[1]!, mib);

  const ends = [before, after].flatMap(({ cutAt }) => (cutAt ? [cutAt] : []));
  const isCompared = (oid: Oid): boolean =>
    isWithin(oid, root) && ends.every((end) => compareOids(oid, end) <= 0);

  let found = 0;
  for await (const step of differencesOf(before.batches, after.batches)) {
    const shown = step.differences.filter(
      (each) => isCompared(each.oid) && !(hidesMovement && isMovement(mib(), each)),
    );
    found += shown.length;
    if (shown.length > 0) await print(mib(), shown, options);
  }
  if (found > 0) return EXIT.different;
  const lines = before.unreadable + after.unreadable;
  if (lines > 0) throw new MibdeckError('compared-in-part', { lines });
  return ends.length > 0 ? EXIT.trouble : EXIT.same;
}

function print(mib: Mib, differences: Difference[], { json, output }: DiffOptions): Promise<void> {
  if (!json) return printLines(differences.flatMap((each) => differenceLines(mib, each, output)));
  return printJson(differences.map((each) => describeDifference(mib, each)));
}
