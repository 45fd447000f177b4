import type { ConformanceClause, RefinementClause } from './ast';
import { followsClause } from './keywords';
import { parseDescription } from './prose';
import { atBoundary } from './recovery';
import type { Tokens } from './tokens';
import { parseType, parseTypeName } from './type';

/** Reads what follows `keyword` in a compliance or capabilities statement (RFC 2580 §5, §6). */
export function parseConformanceClause(
  tokens: Tokens,
  keyword: string,
  modules: ConformanceClause[],
): boolean {
  if (keyword === 'MODULE' || keyword === 'SUPPORTS') {
    const clause: ConformanceClause = { groups: [], refinements: [] };
    modules.push(clause);
    if (followsClause(tokens.text) || atBoundary(tokens)) return true;
    clause.module = tokens.word();
    if (tokens.is('{')) tokens.braces();
    return true;
  }
  const clause = modules.at(-1)!;
  if (keyword === 'MANDATORY-GROUPS' || keyword === 'INCLUDES') {
    clause.groups = tokens.list(parseTypeName);
    return true;
  }
  if (keyword === 'GROUP' || keyword === 'OBJECT' || keyword === 'VARIATION') {
    clause.refinements.push({ kind: keyword, name: tokens.word() });
    return true;
  }
  const refinement = clause.refinements.at(-1);
  return refinement !== undefined && parseRefinement(tokens, keyword, refinement);
}

function parseRefinement(tokens: Tokens, keyword: string, refinement: RefinementClause): boolean {
  switch (keyword) {
    case 'DESCRIPTION':
      parseDescription(tokens, refinement);
      return true;
    case 'MIN-ACCESS':
    case 'ACCESS':
      refinement.access = tokens.word();
      return true;
    case 'SYNTAX':
      refinement.syntax = parseType(tokens);
      return true;
    case 'WRITE-SYNTAX':
      refinement.writeSyntax = parseType(tokens);
      return true;
    case 'CREATION-REQUIRES':
      refinement.creationRequires = tokens.list(parseTypeName);
      return true;
    case 'DEFVAL':
      refinement.defaultValue = tokens.braces();
      return true;
    default:
      return false;
  }
}
