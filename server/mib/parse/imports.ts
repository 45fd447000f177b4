import { baseHomeOf, isUsualHome } from '../base-names';
import type { ParsedModule } from './ast';
import { atBoundary } from './recovery';
import type { Tokens } from './tokens';

/** Reads what follows IMPORTS. No fault in the list costs the rest of it. */
export function parseImports(tokens: Tokens, module: ParsedModule): void {
  let names: string[] = [];
  let comma: number | undefined;
  while (!atBoundary(tokens) && !endsImports(tokens)) {
    const { start, kind, text } = tokens;
    if (text === ',' && names.length > 0 && comma === undefined) {
      comma = start;
      tokens.advance();
    } else if (kind !== 'word') {
      tokens.warnExtra(kind === 'string' ? '"' : text);
      tokens.seek(kind === 'string' ? start + 1 : tokens.end);
    } else if (tokens.accept('FROM')) {
      if (comma !== undefined) tokens.warnExtra(',', comma);
      comma = undefined;
      if (tokens.kind !== 'word') continue;
      const at = tokens.start;
      const from = tokens.take();
      module.imports.push({ module: from, names, at });
      if (from === 'SNMPv2-SMI') module.smi = 2;
      if (tokens.is('{')) tokens.braces();
      names = [];
    } else {
      if (names.length > 0 && comma === undefined) tokens.warnMissing(',');
      comma = undefined;
      names.push(tokens.take());
    }
  }
  if (names.length > 0) tokens.warnMissing('FROM');
  tokens.assume(';');
}

/** A semicolon that more imports follow was meant as a comma, or as nothing. */
function endsImports(tokens: Tokens): boolean {
  if (tokens.is('::=')) return true;
  if (!tokens.is(';')) return false;
  const { start } = tokens;
  tokens.advance();
  const more = tokens.is('FROM') || (tokens.kind === 'word' && /^(?:,|FROM)$/.test(tokens.peek()));
  tokens.seek(start);
  return !more;
}

/** Lists the base modules that a module relies on without saying so, so that they are loaded. */
export function addImpliedImports(module: ParsedModule): void {
  const { imports, types, values } = module;
  const used = new Set<string>();
  const use = (name: string | undefined): void => {
    if (name !== undefined && baseHomeOf(name)) used.add(name);
  };
  for (const { syntax } of types) use(syntax.name);
  for (const { oid, syntax, index, objects } of values) {
    use(oid.parent);
    use(syntax?.name);
    if (index) for (const { name } of index) use(name);
    objects?.forEach(use);
  }
  for (const { module: from, names } of imports) {
    for (const name of names) if (used.has(name) && isUsualHome(from, name)) used.delete(name);
  }
  for (const name of used) {
    const home = baseHomeOf(name)!;
    const own = (definition: { name: string }): boolean => definition.name === name;
    if (home === module.name || imports.some((each) => each.module === home)) continue;
    if (types.some(own) || values.some(own)) continue;
    imports.push({ module: home, names: [], at: module.at, implied: true });
  }
}
