import { readFileSync } from 'node:fs';
import type { Span, ValueDefinition } from '@/server/mib/parse/ast';
import type { ParseOptions } from '@/server/mib/parse/options';
import { parseModules } from '@/server/mib/parse/parser';
import { toSourceText } from '@/server/mib/sources/encoding';
import type { Mib, MibNode } from '@/server/mib/tree';

/** A definition as its file has it, which is how Net-SNMP prints it. */
export interface Written {
  definition: ValueDefinition;
  /** One character for each byte. */
  text(span: Span): string;
}

export type WrittenLookup = (node: MibNode) => Written | undefined;

/** Reads the file of each module that is asked about, once. */
export function writtenDefinitions(mib: Mib, options: ParseOptions): WrittenLookup {
  const modules = new Map<string, Map<string, Written>>();

  function read(module: string): Map<string, Written> {
    const source = toSourceText(readFileSync(mib.modules.get(module)!.file));
    const text = (span: Span): string => source.slice(...span);
    const parsed = parseModules(source, options).find(({ name }) => name === module);
    const byName = new Map<string, Written>();
    for (const definition of parsed?.values ?? []) {
      const form = byName.get(definition.name)?.definition.form ?? 'label';
      if (form === 'label') byName.set(definition.name, { definition, text });
    }
    return byName;
  }

  return ({ module, name }) => {
    if (module === undefined) return undefined;
    if (!modules.has(module)) modules.set(module, read(module));
    return modules.get(module)?.get(name);
  };
}
