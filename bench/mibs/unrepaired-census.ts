// Counts definitions with a few patterns and no code of the compiler's, so as not to share its errors.

export interface Counted {
  /** Each name with an OID, and the name that the OID starts from. */
  values: Map<string, string | undefined>;
  /** The names that it gives to more than one OID. */
  repeated: Set<string>;
  types: Set<string>;
  /** The module that each name is imported from. */
  imports: Map<string, string>;
}

const NAME = '[A-Za-z0-9][\\w-]*';
const MACRO =
  'OBJECT-(?:TYPE|IDENTITY|GROUP)|MODULE-(?:IDENTITY|COMPLIANCE)|NOTIFICATION-(?:TYPE|GROUP)|TRAP-TYPE|AGENT-CAPABILITIES';
const VALUE = new RegExp(
  `(?<![\\w-])(${NAME})\\s+(?:OBJECT\\s+IDENTIFIER(?=\\s*::=)|(?:${MACRO})(?=\\s+[A-Z]))`,
  'g',
);
const TYPE = /^[ \t]*([A-Za-z][\w-]*)\s*::=\s*(?=[A-Z[])/gm;
const HEADER = new RegExp(
  `(?<![\\w-])(${NAME})\\s*(?:\\{[^}]*\\}\\s*)?DEFINITIONS\\s*::=\\s*BEGIN`,
);

export function countModules(file: string): Map<string, Counted> {
  const code = file
    .replace(/\r\n?/g, '\n')
    .replace(/--.*|"[^"]*"/g, (match) => (match.startsWith('"') ? '""' : ''))
    .replace(/[^\n -~]/g, ' ')
    .replace(/[\w-]+\s+MACRO\s*::=[^]*?\bEND\b/g, '');
  const [, ...parts] = code.split(HEADER);
  const modules = new Map<string, Counted>();
  for (let at = 0; at < parts.length; at += 2) {
    modules.set(parts[at]!, countBody(parts[at + 1]!.split(/^\s*END\s*$/m)[0]!));
  }
  return modules;
}

function countBody(text: string): Counted {
  const list = /\bIMPORTS\b([^;]*FROM\s+[\w-]+)/.exec(text);
  const imports = new Map<string, string>();
  for (const [, names = '', module = ''] of list?.[1]?.matchAll(/([^]*?)\bFROM\s+([\w-]+)/g) ??
    []) {
    for (const name of names.split(/[\s,]+/)) imports.set(name, module);
  }
  const body = list ? text.slice(list.index + list[0].length) : text;
  const values = new Map<string, string | undefined>();
  const repeated = new Set<string>();
  for (const { 0: opening, 1: name = '', index } of body.matchAll(VALUE)) {
    const start = opening.endsWith('TRAP-TYPE')
      ? /ENTERPRISE\s*\{?\s*([\w-]+)/g
      : /::=\s*\{\s*([\w-]+\s*\(?)/g;
    start.lastIndex = index;
    const parent = start.exec(body)?.[1]?.trim();
    if (values.has(name)) repeated.add(name);
    else values.set(name, /^\d+$|\($/.test(parent ?? '') ? undefined : parent);
  }
  const types = Array.from(body.matchAll(TYPE), ([, name = '']) => name);
  return {
    values,
    repeated,
    imports,
    types: new Set(types.filter((name) => name !== 'IDENTIFIER')),
  };
}

/** Whether a definition lies beneath a repeated name, so that the file gives it no one OID. */
export function isAmbiguous({ values, repeated }: Counted, name: string): boolean {
  let above = values.get(name);
  for (let step = 0; above !== undefined && step < 200; step++) {
    if (repeated.has(above)) return true;
    above = values.get(above);
  }
  return false;
}

/** Whether the way from a definition to the top passes through an import that nothing supplies. */
export function lacksImport(
  all: ReadonlyMap<string, Counted>,
  module: string,
  name: string,
): boolean {
  let home = all.get(module);
  let next: string | undefined = name;
  let imported = false;
  for (let step = 0; home && next !== undefined && step < 200; step++) {
    if (home.values.has(next)) {
      next = home.values.get(next);
      imported = false;
    } else if (home.imports.has(next)) {
      home = all.get(home.imports.get(next)!);
      imported = true;
    } else {
      return imported;
    }
  }
  return home === undefined;
}
