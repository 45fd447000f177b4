import { applicationFlag } from '../application-flag';
import { pollSeconds, wholeNumber } from '../arguments';
import type { Flags } from '../getopt';
import { SOME_OIDS, type Operands } from '../operands';
import { OUTPUT_ENCODING } from '../output';
import { readNameFile } from './name-file';

export interface DeltaOptions {
  periodSeconds: number;
  perRequest: number;
  /** The OIDs from files, which go before the operands. */
  listed: string[];
  sumName: string;
  /** How many polls make one report of a mean and a peak. With 0, each is reported. */
  peakPolls: number;
  toFiles?: boolean;
  noRetry?: boolean;
  keepSeconds?: boolean;
  showMax?: boolean;
  showSum?: boolean;
  showTime?: boolean;
  /** Rates by sysUpTime, in place of changes by period. */
  agentClock?: boolean;
  tabular?: boolean;
}

export function deltaTool(): { flags: Flags<unknown>; operands: Operands; settings: DeltaOptions } {
  const settings: DeltaOptions = {
    periodSeconds: 1,
    perRequest: 60,
    listed: [],
    sumName: 'Sum',
    peakPolls: 0,
  };
  const C = applicationFlag({
    f: { help: 'do not retry without a failed OID', apply: () => (settings.noRetry = true) },
    F: {
      word: 'FILE',
      local: true,
      help: 'read OIDs from a file',
      apply: (_count, word) => (settings.listed = settings.listed.concat(readNameFile(word))),
    },
    k: { help: 'keep seconds in times', apply: () => (settings.keepSeconds = true) },
    l: {
      local: true,
      help: 'write to a file for each OID',
      apply: () => (settings.toFiles = true),
    },
    L: {
      word: 'NAME',
      local: true,
      help: 'the name of the sum, and of its file',
      apply: (_count, word) => (settings.sumName = Buffer.from(word).toString(OUTPUT_ENCODING)),
    },
    m: { help: 'show the highest so far', apply: () => (settings.showMax = true) },
    p: {
      word: 'SECONDS',
      help: 'the time between polls (1)',
      apply: (_count, word) => (settings.periodSeconds = pollSeconds('-Cp', word)),
    },
    P: {
      word: 'POLLS',
      help: 'show the mean and the peak of so many polls',
      apply: (_count, word) => (settings.peakPolls = wholeNumber('-CP', word, 0)),
    },
    s: { help: 'show the time', apply: () => (settings.showTime = true) },
    S: { help: 'add the sum', apply: () => (settings.showSum = true) },
    t: { help: "rates by the agent's clock", apply: () => (settings.agentClock = true) },
    T: { help: 'one line a poll', apply: () => (settings.tabular = true) },
    v: {
      word: 'COUNT',
      help: 'OIDs in a request (60)',
      apply: (_count, word) => (settings.perRequest = wholeNumber('-Cv', word, 1)),
    },
  });
  const names = (words: readonly string[]): string[] => [...settings.listed, ...words];
  const check = (words: readonly string[]): void => SOME_OIDS.check(names(words));
  return { flags: { C }, operands: { ...SOME_OIDS, names, check }, settings };
}
