// Writes V8's bytecode for a script, so that no start of it has to compile.
import { readFileSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

const [source = '', cache = ''] = process.argv.slice(2);

// V8 would leave each function until its first call. A cache suits only the flags it is saved with.
setFlagsFromString('--no-lazy');
const script = new Script(readFileSync(source, 'utf8'));
setFlagsFromString('--lazy');
writeFileSync(cache, script.createCachedData());
