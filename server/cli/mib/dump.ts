import { dirname } from 'node:path';
import type { ValueDefinition } from '@/server/mib/parse/ast';
import type { MibNode } from '@/server/mib/tree';
import { usageError } from '@/server/netsnmp/getopt';
import { defaultMibOptions, MIB_FLAGS, type MibOptions } from '@/server/netsnmp/mib-options';
import { runCommand } from './command';
import { compileEach, type Compiled } from './compile-each';
import { isAskedFor, printDiagnostics } from './diagnostic-lines';
import { openCatalog } from './load-modules';
import { printBytes, printError } from '../terminal';

export function dump(words: string[]): Promise<number> {
  const { M, P } = MIB_FLAGS;
  const settings = { ...defaultMibOptions(), showErrors: true };
  return runCommand(
    { usage: 'mib dump [OPTIONS] MODULE...', flags: { M, P }, settings, run },
    words,
  );
}

async function run(options: MibOptions, words: string[]): Promise<number> {
  if (words.length === 0) throw usageError('Name the MIB modules to dump.');
  const catalog = openCatalog(options, words.filter((word) => word.includes('/')).map(dirname));
  let failed = false;
  const names = words.flatMap((word) => (word === 'ALL' ? catalog.allNames() : word));
  const modules = names.flatMap((name) => {
    const found = catalog.named(name);
    if (found.length === 0) {
      const refusals = catalog.diagnostics.filter(({ file }) => file === name);
      if (refusals.length > 0) printDiagnostics(refusals);
      else printError(`mibdeck: no MIB directory holds a module, or a MIB file, named ${name}.`);
      failed = true;
    }
    return found;
  });
  for (const module of compileEach(catalog, modules)) {
    await printBytes(Buffer.from(jsonLines(module)));
    printDiagnostics(module.diagnostics.filter((each) => isAskedFor(each, options)));
    failed ||= module.diagnostics.some(({ severity }) => severity === 'error');
  }
  return failed ? 1 : 0;
}

/** All but the OID comes from the module's own text, since another may have won the node. */
function jsonLines({ parsed, source, symbols, repeats }: Compiled): string {
  const firsts = new Map<string, ValueDefinition>();
  for (const definition of parsed.values) {
    const earlier = firsts.get(definition.name);
    if (!earlier || earlier.form === 'label') firsts.set(definition.name, definition);
  }
  function toLine(name: string, oid: string, definition: ValueDefinition | undefined): string {
    const { form, syntax, access, status, units } = definition ?? {};
    const line = definition && source.locate(definition.at).line;
    const details = { form, syntax: syntax?.name, access, status, units, line };
    return `${JSON.stringify({ module: parsed.name, name, oid, ...details })}\n`;
  }
  const later = ({ name, arc }: MibNode): ValueDefinition | undefined =>
    parsed.values.findLast((each) => each.name === name && each.oid.arcs.at(-1) === arc);
  return [
    ...[...symbols].map(([name, { dotted }]) => toLine(name, dotted, firsts.get(name))),
    ...repeats.map((node) => toLine(node.name, node.dotted, later(node))),
  ].join('');
}
