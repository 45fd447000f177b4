import { readFileSync } from 'node:fs';
import type { Span, TypeReference, ValueDefinition } from '@/server/mib/parse/ast';
import type { ParseOptions } from '@/server/mib/parse/options';
import { parseModules } from '@/server/mib/parse/parser';
import { toSourceText } from '@/server/mib/sources/encoding';
import type { Mib, MibNode } from '@/server/mib/tree';
import { visibleType, type VisibleType } from './types';

/** A definition as its file has it, which is how Net-SNMP prints it. */
export interface Written {
  definition: ValueDefinition;
  type: VisibleType | undefined;
  /** One character for each byte. */
  text(span: Span): string;
}

export type WrittenLookup = (node: MibNode) => Written | undefined;

interface WrittenModule {
  source: string;
  values: Map<string, ValueDefinition>;
  types: Map<string, TypeReference>;
}

/** Reads the file of each module that is asked about, once. */
export function writtenDefinitions(mib: Mib, options: ParseOptions): WrittenLookup {
  const modules = new Map<string, WrittenModule>();
  function open(name: string): WrittenModule {
    const module = modules.get(name) ?? read(name, mib.modules.get(name)!.file, options);
    modules.set(name, module);
    return module;
  }

  return ({ module, name, syntax }) => {
    if (module === undefined) return undefined;
    const { source, values } = open(module);
    const definition = values.get(name);
    if (!definition) return undefined;
    const convention = syntax?.conventions[0];
    const named = convention && open(convention.module).types.get(convention.name);
    const type = visibleType(syntax, [definition.syntax, named]);
    return { definition, type, text: (span) => source.slice(...span) };
  };
}

function read(module: string, file: string, options: ParseOptions): WrittenModule {
  const source = toSourceText(readFileSync(file));
  const parsed = parseModules(source, options).find(({ name }) => name === module);
  const values = new Map<string, ValueDefinition>();
  for (const definition of parsed?.values ?? []) {
    const form = values.get(definition.name)?.form ?? 'label';
    if (form === 'label') values.set(definition.name, definition);
  }
  return { source, values, types: new Map(parsed?.types.map((type) => [type.name, type.syntax])) };
}
