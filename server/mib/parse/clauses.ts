import { decodeProse } from '../sources/encoding';
import { isMacro, type Clauses } from './ast';
import { parseOidValue } from './oid-value';
import type { Tokens } from './tokens';
import { parseType, parseTypeName } from './type';

/** Reads a macro's clauses, in any order, up to the first word that starts none. */
export function parseClauses(tokens: Tokens, clauses: Clauses): void {
  for (;;) {
    const { start } = tokens;
    if (tokens.kind !== 'word') return;
    if (!parseClause(tokens, tokens.take(), clauses)) return tokens.seek(start);
  }
}

function parseClause(tokens: Tokens, keyword: string, clauses: Clauses): boolean {
  switch (keyword) {
    case 'SYNTAX':
      clauses.syntax = parseType(tokens);
      return true;
    case 'MAX-ACCESS':
    case 'ACCESS':
      clauses.access = tokens.word();
      return true;
    case 'STATUS':
      clauses.status = tokens.word();
      return true;
    case 'DESCRIPTION':
      clauses.description = tokens.span();
      return true;
    case 'REFERENCE':
      clauses.reference = tokens.span();
      return true;
    case 'UNITS':
      clauses.units = decodeProse(tokens.string());
      return true;
    case 'DISPLAY-HINT':
      clauses.displayHint = tokens.string();
      return true;
    case 'DEFVAL':
      clauses.defaultValue = tokens.braces();
      return true;
    case 'INDEX':
      clauses.index = tokens.list(() => {
        const implied = tokens.accept('IMPLIED');
        return { name: parseType(tokens).name, implied };
      });
      return true;
    case 'AUGMENTS':
      clauses.augments = tokens.list(() => parseTypeName(tokens))[0];
      return true;
    case 'OBJECTS':
    case 'VARIABLES':
    case 'NOTIFICATIONS':
      clauses.objects = tokens.list(() => parseTypeName(tokens));
      return true;
    case 'ENTERPRISE':
      clauses.enterprise = tokens.is('{')
        ? parseOidValue(tokens, [])
        : { parent: tokens.word(), arcs: [] };
      return true;
    case 'LAST-UPDATED':
      clauses.lastUpdated = fullDate(tokens.string());
      return true;
    case 'REVISION':
      tokens.span();
      if (tokens.accept('DESCRIPTION')) tokens.span();
      return true;
    case 'ORGANIZATION':
    case 'CONTACT-INFO':
    case 'PRODUCT-RELEASE':
      tokens.span();
      return true;
    case 'MODULE':
    case 'SUPPORTS':
      skipConformance(tokens);
      return true;
    default:
      return false;
  }
}

/** What a compliance or capabilities statement says of other modules defines nothing. */
function skipConformance(tokens: Tokens): void {
  while (tokens.kind !== 'end' && !tokens.is('::=') && !isMacro(tokens.text)) {
    if (tokens.is('IDENTIFIER') && assignmentFollows(tokens)) return;
    tokens.advance();
  }
}

function assignmentFollows(tokens: Tokens): boolean {
  const { start } = tokens;
  tokens.advance();
  const follows = tokens.is('::=');
  tokens.seek(start);
  return follows;
}

/** RFC 2578 §2: a two-digit year is in the 1900s. */
function fullDate(text: string): string {
  const digits = text.replace(/\D/g, '');
  return digits.length === 10 ? `19${digits}` : digits;
}
