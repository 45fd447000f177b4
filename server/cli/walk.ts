import { printWalk } from './print-walk';
import { runTool } from './tool';

export function run(words: string[]): Promise<number> {
  return runTool(
    { name: 'walk', operands: '[OID]', run: (context) => printWalk(context, { bulk: false }) },
    words,
  );
}
