import type { NameOptions } from '@/server/mib/names';
import { applicationFlag } from '../application-flag';
import type { Flags } from '../getopt';
import { nameOptions, type MibOptions } from '../mib-options';

/** What `snmpset`'s own options say. */
export interface SetOptions {
  quiet?: boolean;
  skipChecks?: boolean;
  ignoreHints?: boolean;
}

/** What the `-I` options and their tokens say about reading names and values. */
export function inputOptions(options: MibOptions): SetOptions & NameOptions {
  const { skipChecks, output } = options;
  return { ...nameOptions(options), skipChecks, ignoreHints: output.ignoreHints };
}

export function setFlags(options: SetOptions): Flags<MibOptions> {
  return {
    C: applicationFlag({
      q: { help: 'print nothing on success', apply: () => (options.quiet = true) },
    }),
  };
}
