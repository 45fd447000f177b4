// The entry of dist/get.js. Scripts call get in loops, so it has a bundle to itself.
import { run } from './cli/tools/get';
import { linkedVerb } from './cli/link';

process.exitCode = 1;
// With nothing left to do, taking the heap apart would only use time.
process.once('beforeExit', () => process.exit());
void run(process.argv.slice(linkedVerb() ? 2 : 3)).then((code) => (process.exitCode = code));
