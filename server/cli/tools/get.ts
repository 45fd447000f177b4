import { getTool } from '@/server/netsnmp/tools';
import { get } from '@/server/snmp/operations';
import { readEach } from './read-each';
import { runTool } from '../runner/tool';

export function run(args: string[]): Promise<number> {
  const { settings, ...syntax } = getTool();
  return runTool(
    { name: 'get', ...syntax, run: (context) => readEach(get, context, settings) },
    args,
  );
}
