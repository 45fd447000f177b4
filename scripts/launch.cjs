#!/usr/bin/env node
// The build copies this to dist/mibdeck.js.
'use strict';

const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
const { join } = process.getBuiltinModule('node:path');
const { pathToFileURL } = process.getBuiltinModule('node:url');
const { Script } = process.getBuiltinModule('node:vm');

const [, program = '', word] = process.argv;
const verb = /(?:^|[\\/])snmp([a-z]+)$/.exec(program)?.[1] ?? word;
const bundle = join(__dirname, verb === 'get' || verb === 'translate' ? verb : 'commands');

// V8 ignores a cache that another version of it made, and compiles as usual.
const main = new Script(readFileSync(`${bundle}.js`, 'utf8'), {
  filename: `${bundle}.js`,
  cachedData: existsSync(`${bundle}.cache`) ? readFileSync(`${bundle}.cache`) : undefined,
}).runInThisContext();

const launcherUrl = pathToFileURL(__filename).href;
/** @param {string} name */
const importConsole = (name) => import(new URL(`${name}.mjs`, launcherUrl).href);
main(require, launcherUrl, importConsole);
