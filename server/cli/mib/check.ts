import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Diagnostic } from '@/server/mib/diagnostics';
import type { ModuleCatalog } from '@/server/mib/sources/catalog';
import { listFiles } from '@/server/mib/sources/directory';
import { usageError } from '@/server/netsnmp/getopt';
import { defaultMibOptions, MIB_FLAGS, type MibOptions } from '@/server/netsnmp/mib-options';
import { runCommand } from './command';
import { compileEach } from './compile-each';
import { diagnosticLine } from './diagnostic-lines';
import { openCatalog } from './load-modules';
import { printBytes, printHint } from '../terminal';

export function check(words: string[]): Promise<number> {
  const { M, P } = MIB_FLAGS;
  const usage = 'mib check [OPTIONS] FILE...';
  return runCommand({ usage, flags: { M, P }, settings: defaultMibOptions(), run }, words);
}

async function run(options: MibOptions, paths: string[]): Promise<number> {
  if (paths.length === 0) throw usageError('Name the MIB files to check.');
  const files = [...new Set(paths.flatMap(filesAt))];
  const catalog = openCatalog(options, files.map(dirname));
  const empty = files.filter((file) => catalog.inFile(file).length === 0);
  const modules = files.flatMap((file) => catalog.inFile(file));
  const diagnostics = [
    ...empty.map((file) => whyEmpty(catalog, file, paths.includes(file))),
    ...compileEach(catalog, modules).flatMap((module) => module.diagnostics),
  ];
  await printBytes(Buffer.from(diagnostics.map((each) => `${diagnosticLine(each)}\n`).join('')));

  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const warnings = diagnostics.length - errors;
  printHint(`Modules: ${modules.length}, errors: ${errors}, warnings: ${warnings}.`);
  return errors > 0 ? 1 : 0;
}

/** A folder stands for the files in it. */
function filesAt(path: string): string[] {
  try {
    const files = listFiles(path).filter((file) =>
      statSync(file, { throwIfNoEntry: false })?.isFile(),
    );
    return files.length > 0 ? files : [path];
  } catch {
    return [path];
  }
}

/** A stray file in a folder may be only a warning, but not one that was named as a MIB. */
function whyEmpty(catalog: ModuleCatalog, file: string, isNamed: boolean): Diagnostic {
  const refusal = catalog.diagnostics.find((diagnostic) => diagnostic.file === file);
  const severity = isNamed ? 'error' : (refusal?.severity ?? 'warning');
  return { code: 'no-module', message: 'It holds no MIB module.', file, ...refusal, severity };
}
