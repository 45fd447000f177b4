import { readAssignments } from '@/server/netsnmp/set/assignments';
import { inputOptions } from '@/server/netsnmp/set/options';
import { setTool } from '@/server/netsnmp/tools';
import { set } from '@/server/snmp/operations';
import { EXIT, runTool } from '../runner/tool';

export function run(args: string[]): Promise<number> {
  const { settings, ...syntax } = setTool();
  return runTool(
    {
      name: 'set',
      ...syntax,
      async run({ session, mib, options, words, print }) {
        const answer = await set(session, readAssignments(mib, words, inputOptions(options)));
        if (!settings.quiet) await print(answer);
        return EXIT.ok;
      },
    },
    args,
  );
}
