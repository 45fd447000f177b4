import { applicationFlag, type ApplicationOption } from '@/server/netsnmp/application-flag';
import type { Flags } from '@/server/netsnmp/getopt';
import type { WalkOptions } from '@/server/snmp/walk/subtree';

/** The flags of `walk` and `bulkwalk`, and the options that they fill in. */
export function walkFlags({ bulk }: { bulk: boolean }): {
  options: WalkOptions;
  flags: Flags<unknown>;
} {
  const options: WalkOptions = { bulk };
  const letters: Record<string, ApplicationOption> = {
    c: { help: 'go on past OIDs out of order', apply: () => (options.unordered = true) },
  };
  if (bulk) {
    letters.r = {
      count: 1,
      help: 'max-repetitions',
      apply: (count) => (options.maxRepetitions = count),
    };
  }
  return { options, flags: { C: applicationFlag(letters) } };
}
