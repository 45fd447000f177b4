import { getNextTool } from '@/server/netsnmp/tools';
import { getNext } from '@/server/snmp/operations';
import { readEach } from './read-each';
import { runTool } from '../runner/tool';

export function run(args: string[]): Promise<number> {
  const { settings, ...syntax } = getNextTool();
  return runTool(
    { name: 'getnext', ...syntax, run: (context) => readEach(getNext, context, settings) },
    args,
  );
}
