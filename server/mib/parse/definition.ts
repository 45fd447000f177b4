import { isMacro, type Clauses, type ParsedModule, type ValueDefinition } from './ast';
import { parseClauses } from './clauses';
import { parseArc, parseOidValue } from './oid-value';
import type { Tokens } from './tokens';
import { parseType } from './type';

/** Reads one definition into `module`, or throws a SyntaxFault. */
export function parseDefinition(tokens: Tokens, module: ParsedModule): void {
  const at = tokens.start;
  const name = tokens.word();
  const keyword = tokens.text;

  if (isMacro(keyword)) {
    tokens.advance();
    parseValue(tokens, { name, at, form: keyword, oid: { arcs: [] } }, module);
  } else if (tokens.accept('OBJECT')) {
    tokens.expect('IDENTIFIER');
    parseValue(tokens, { name, at, form: 'OBJECT IDENTIFIER', oid: { arcs: [] } }, module);
  } else if (tokens.accept('MACRO')) {
    // The SMI's macros are built in, so their definitions are only stepped over.
    while (tokens.kind !== 'end' && !tokens.is('END')) tokens.advance();
    tokens.expect('END');
  } else if (tokens.accept('::=')) {
    const clauses: Clauses = {};
    if (tokens.accept('TEXTUAL-CONVENTION')) parseClauses(tokens, clauses);
    else clauses.syntax = parseType(tokens);
    module.types.push({ ...clauses, name, at, syntax: clauses.syntax ?? tokens.fail('"SYNTAX"') });
  } else {
    tokens.fail(`"::=" or a macro such as OBJECT-TYPE after ${name}`);
  }
}

function parseValue(tokens: Tokens, value: ValueDefinition, module: ParsedModule): void {
  parseClauses(tokens, value);
  if (value.form === 'TRAP-TYPE') {
    const { parent, arcs } = value.enterprise ?? tokens.fail('"ENTERPRISE"');
    tokens.expect('::=');
    // RFC 3584 §2.1.2.
    value.oid = { parent, arcs: [...arcs, 0, parseArc(tokens)] };
  } else {
    tokens.expect('::=');
    value.oid = parseOidValue(tokens, module.values);
  }
  if (value.form === 'MODULE-IDENTITY') {
    module.smi = 2;
    module.lastUpdated = value.lastUpdated;
  }
  module.values.push(value);
}

/** Moves to the next definition or to the module's END, whichever comes first. */
export function skipToDefinition(tokens: Tokens): void {
  while (tokens.kind !== 'end' && !tokens.is('END')) {
    const { start, kind } = tokens;
    const name = tokens.take();
    if (kind !== 'word' || name === 'SYNTAX') continue;
    const next = tokens.start;
    const starts =
      isMacro(tokens.text) ||
      (/^[A-Z]/.test(name) && name !== 'IDENTIFIER' && startsType(tokens)) ||
      (tokens.accept('OBJECT') && tokens.accept('IDENTIFIER') && tokens.is('::='));
    tokens.seek(starts ? start : next);
    if (starts) return;
  }
}

function startsType(tokens: Tokens): boolean {
  return tokens.accept('::=') && (tokens.kind === 'word' || tokens.is('['));
}
