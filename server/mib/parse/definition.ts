import { blankValue, isMacro, type Clauses, type ParsedModule, type ValueDefinition } from './ast';
import { parseClauses } from './clauses';
import { checkName } from './names';
import { parseArc, parseOidValue } from './oid-value';
import type { Tokens } from './tokens';
import { parseType, startsClause } from './type';

/** Reads one definition into `module`, or throws a SyntaxFault. */
export function parseDefinition(tokens: Tokens, module: ParsedModule): void {
  const at = tokens.start;
  const name = tokens.word();
  const keyword = tokens.text;

  if (isMacro(keyword)) {
    tokens.advance();
    parseValue(tokens, blankValue(name, at, keyword), module);
  } else if (acceptObjectIdentifier(tokens)) {
    parseValue(tokens, blankValue(name, at, 'OBJECT IDENTIFIER'), module);
  } else if (tokens.accept('MACRO')) {
    // The SMI's macros are built in, so their definitions are only stepped over.
    while (tokens.kind !== 'end' && !tokens.is('END') && !tokens.is('MACRO')) tokens.advance();
    tokens.expect('END');
  } else if (tokens.is('::=')) {
    parseTypeAssignment(tokens, name, at, module);
  } else {
    tokens.fail(`"::=" or a macro such as OBJECT-TYPE after ${name}`);
  }
}

function acceptObjectIdentifier(tokens: Tokens): boolean {
  if (tokens.accept('OBJECT')) {
    tokens.expect('IDENTIFIER');
    return true;
  }
  const omitted = tokens.is('::=') && tokens.peek() === '{';
  if (!omitted && !tokens.is('OBJECT-IDENTIFIER')) return false;
  tokens.warn('syntax', 'This is read as an OBJECT IDENTIFIER.', 'Write OBJECT IDENTIFIER.');
  tokens.accept('OBJECT-IDENTIFIER');
  return true;
}

function parseTypeAssignment(tokens: Tokens, name: string, at: number, module: ParsedModule): void {
  tokens.assignment();
  const clauses: Clauses = {};
  if (tokens.accept('TEXTUAL-CONVENTION') || lacksMacroName(tokens)) {
    parseClauses(tokens, clauses, 'SYNTAX');
  } else {
    clauses.syntax = parseType(tokens);
  }
  checkName(tokens, name, at, 'type');
  module.types.push({ ...clauses, name, at, syntax: clauses.syntax ?? tokens.fail('"SYNTAX"') });
}

function lacksMacroName(tokens: Tokens): boolean {
  if (!startsClause(tokens)) return false;
  tokens.warnMissing('TEXTUAL-CONVENTION');
  return true;
}

function parseValue(tokens: Tokens, value: ValueDefinition, module: ParsedModule): void {
  checkName(tokens, value.name, value.at, 'value');
  parseClauses(tokens, value, '::=');
  tokens.assignment();
  if (value.form === 'TRAP-TYPE' && !tokens.is('{')) {
    const { arcs } = value.enterprise ?? tokens.fail('"ENTERPRISE" before it');
    // RFC 3584 §2.1.2.
    value.oid = { ...value.enterprise, arcs: [...arcs, 0, parseArc(tokens)] };
  } else {
    value.oid = parseOidValue(tokens, module.values);
  }
  if (value.form === 'MODULE-IDENTITY') {
    module.smi = 2;
    if (value.lastUpdated !== undefined) module.lastUpdated = value.lastUpdated;
  }
  module.values.push(value);
}
