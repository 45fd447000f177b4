import { usageError } from '@/server/netsnmp/getopt';
import { bulkGetTool } from '@/server/netsnmp/tools';
import { getBulk } from '@/server/snmp/operations';
import { EXIT, runTool } from '../runner/tool';

export function run(args: string[]): Promise<number> {
  const { settings, ...syntax } = bulkGetTool();
  return runTool(
    {
      name: 'bulkget',
      ...syntax,
      async run({ session, words, oids, print }) {
        if (words.length < (settings.nonRepeaters ?? 0)) {
          throw usageError('snmpbulkget: need more objects than <nonrep>');
        }
        await print(await getBulk(session, oids(), settings));
        return EXIT.ok;
      },
    },
    args,
  );
}
