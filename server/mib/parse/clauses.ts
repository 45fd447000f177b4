import { LIMITS } from '@/lib/limits';
import { decodeProse } from '../sources/encoding';
import type { Clauses } from './ast';
import { parseConformanceClause } from './conformance';
import { followsClause, isClauseKeyword } from './keywords';
import { parseOidValue } from './oid-value';
import { parseDescription, parseProse, parseText } from './prose';
import { reportFault, skipToClause } from './recovery';
import { SyntaxFault, type Tokens } from './tokens';
import { parseType, parseTypeName } from './type';

/**
 * Reads a macro's clauses, in any order, up to `::=` or to the end of a convention's SYNTAX.
 * A fault costs its clause, unless the definition has no more.
 */
export function parseClauses(tokens: Tokens, clauses: Clauses, last: '::=' | 'SYNTAX'): void {
  while (last === '::=' ? !tokens.is('::=') : !endsConvention(tokens, clauses)) {
    const { text, start, end, kind } = tokens;
    try {
      if (text === ',' || text === ';' || text === '}' || text === ')') {
        tokens.warnExtra(tokens.take(), start);
      } else if (!parseClause(tokens, clauses)) {
        tokens.seek(start);
        tokens.fail(`a clause or "${last}"`);
      }
    } catch (fault) {
      if (!(fault instanceof SyntaxFault)) throw fault;
      const known = isClauseKeyword(text);
      tokens.seek(known ? end : start);
      if (!skipToClause(tokens) || (tokens.start === start && kind !== 'end')) throw fault;
      reportFault(tokens, fault, `Correct ${known ? text : 'it'}, which is left out until then.`);
    }
  }
}

function endsConvention(tokens: Tokens, clauses: Clauses): boolean {
  if (!clauses.syntax) return false;
  return !isClauseKeyword(tokens.text) || !/^(?:[a-z][a-z-]*|)$/.test(tokens.peek());
}

function parseClause(tokens: Tokens, clauses: Clauses): boolean {
  const keyword = tokens.take();
  if (clauses.conformance || keyword === 'MODULE' || keyword === 'SUPPORTS') {
    if (parseConformanceClause(tokens, keyword, (clauses.conformance ??= []))) return true;
  }
  switch (keyword) {
    case 'SYNTAX':
      clauses.syntax = parseType(tokens);
      return true;
    case 'MAX-ACCESS':
    case 'ACCESS':
      clauses.access = parseWord(tokens);
      return true;
    case 'STATUS':
      clauses.status = parseWord(tokens);
      return true;
    case 'DESCRIPTION':
      parseDescription(tokens, clauses);
      return true;
    case 'REFERENCE':
      clauses.reference = parseProse(tokens);
      return true;
    case 'UNITS':
      clauses.units = decodeProse(parseText(tokens));
      return true;
    case 'DISPLAY-HINT':
      clauses.displayHint = parseText(tokens);
      return true;
    case 'DEFVAL':
      clauses.defaultValue = tokens.braces();
      return true;
    case 'INDEX':
      clauses.index = parseIndex(tokens);
      return true;
    case 'AUGMENTS':
      clauses.augments = tokens.list(parseTypeName)[0];
      return true;
    case 'OBJECTS':
    case 'VARIABLES':
    case 'NOTIFICATIONS':
      clauses.objects = tokens.list(parseTypeName);
      return true;
    case 'ENTERPRISE':
      clauses.enterprise = tokens.is('{')
        ? parseOidValue(tokens, [])
        : { parent: tokens.word(), arcs: [] };
      return true;
    case 'LAST-UPDATED':
      clauses.lastUpdated = fullDate(parseText(tokens));
      return true;
    case 'REVISION': {
      const revision = { date: fullDate(parseText(tokens)) };
      const position = (clauses.revisions ??= []).push(revision) - 1;
      if (tokens.accept('DESCRIPTION')) parseDescription(tokens, clauses.revisions[position]!);
      return true;
    }
    case 'ORGANIZATION':
      clauses.organization = parseProse(tokens);
      return true;
    case 'CONTACT-INFO':
      clauses.contactInfo = parseProse(tokens);
      return true;
    case 'PRODUCT-RELEASE':
      clauses.productRelease = parseProse(tokens);
      return true;
    default:
      return false;
  }
}

function parseWord(tokens: Tokens): string {
  if (followsClause(tokens.text)) tokens.fail('a word such as current or read-only');
  return tokens.word();
}

/** No OID could hold more parts than it has arcs, and each part is work for every value shown. */
function parseIndex(tokens: Tokens): Clauses['index'] {
  const { start } = tokens;
  const parts = tokens.list(parseIndexPart);
  if (parts.length <= LIMITS.typedArcs) return parts;
  throw new SyntaxFault(`The INDEX has more than ${LIMITS.typedArcs} parts.`, start);
}

function parseIndexPart(tokens: Tokens): { name: string; implied: boolean } {
  const implied = tokens.accept('IMPLIED');
  return { name: parseType(tokens).name, implied };
}

/** RFC 2578 §2: a two-digit year is in the 1900s. */
function fullDate(text: string): string {
  const digits = text.replace(/\D/g, '');
  return digits.length === 10 ? `19${digits}` : digits;
}
