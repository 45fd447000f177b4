import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { ParsedModule } from '../parse/ast';

/** MIB-II's obsolete draft. It is loaded only for a module that imports it. */
export const SUPERSEDED_BASE_MODULE = 'RFC1158-MIB';

/** The folder of base modules, which the net-snmp package supplies as data. */
export function baseDirectory(): string {
  const manifest = createRequire(import.meta.url).resolve('net-snmp/package.json');
  return join(dirname(manifest), 'lib', 'mibs');
}

/**
 * These two exist to define a macro. The package's copies also hold their RFCs' examples, which
 * name objects that they never import, and an import that would bring in RFC1158-MIB.
 */
export function mendBaseModule(module: ParsedModule): ParsedModule {
  if (module.name !== 'RFC-1212' && module.name !== 'RFC-1215') return module;
  return { ...module, imports: [], types: [], values: [] };
}
