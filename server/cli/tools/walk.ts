import { walkTool } from '@/server/netsnmp/tools';
import { printWalk } from './print-walk';
import { runTool } from '../runner/tool';

export function run(args: string[]): Promise<number> {
  const { settings, ...syntax } = walkTool();
  return runTool({ name: 'walk', ...syntax, run: (context) => printWalk(context, settings) }, args);
}
