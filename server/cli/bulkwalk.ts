import { applicationFlag } from '@/server/netsnmp/application-flag';
import type { WalkOptions } from '@/server/snmp/walk/subtree';
import { printWalk } from './print-walk';
import { runTool } from './tool';

export function run(words: string[]): Promise<number> {
  const options: WalkOptions = { bulk: true };
  const C = applicationFlag({
    r: { count: 1, help: 'max-repetitions', apply: (count) => (options.maxRepetitions = count) },
  });
  return runTool(
    {
      name: 'bulkwalk',
      operands: '[OID]',
      flags: { C },
      run: (context) => printWalk(context, options),
    },
    words,
  );
}
