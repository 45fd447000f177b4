import { isMacro } from './ast';
import { followsClause } from './keywords';
import { SyntaxFault, type Tokens } from './tokens';

/** Records a SyntaxFault as an error, and throws anything else on. */
export function reportFault(tokens: Tokens, fault: unknown, mend: string): void {
  if (!(fault instanceof SyntaxFault)) throw fault;
  tokens.report(fault.at, { code: 'syntax', severity: 'error', message: fault.message, mend });
}

/** Whether a definition, the module's END, another module or the end of the file starts here. */
export function atBoundary(tokens: Tokens): boolean {
  if (tokens.kind !== 'word') return tokens.kind === 'end';
  const { start } = tokens;
  const found = readsAsBoundary(tokens);
  tokens.seek(start);
  return found;
}

function readsAsBoundary(tokens: Tokens): boolean {
  const { start, end, source } = tokens;
  const name = tokens.take();
  if (name === 'END') return /^[ \t]*(?:\n|--|$)/.test(source.slice(end, end + 200));
  if (isMacro(tokens.text)) return followsClause(tokens.peek());
  if (tokens.accept('DEFINITIONS')) return tokens.is('::=');
  if (tokens.accept('OBJECT')) {
    return name !== 'SYNTAX' && tokens.accept('IDENTIFIER') && tokens.is('::=');
  }
  if (name === 'IDENTIFIER' || name === 'SYNTAX' || !tokens.accept('::=')) return false;
  if (tokens.is('TEXTUAL-CONVENTION') || tokens.is('SEQUENCE')) return true;
  const startsLine = /(?:^|[\n};])[ \t]*$/.test(source.slice(Math.max(0, start - 80), start));
  return startsLine && (/^[A-Z]/.test(tokens.text) || tokens.is('['));
}

/** Moves to the next boundary. */
export function skipToDefinition(tokens: Tokens): void {
  while (!atBoundary(tokens)) skipToken(tokens);
}

/** Moves to the next clause or `::=` of this definition, and says whether there is one. */
export function skipToClause(tokens: Tokens): boolean {
  for (; !atBoundary(tokens); skipToken(tokens)) {
    if (followsClause(tokens.text) && tokens.peek() !== 'IDENTIFIER') return true;
  }
  return false;
}

/** After a fault, a quote is believed only if a clause follows the text that it opens. */
function skipToken(tokens: Tokens): void {
  const { kind, start } = tokens;
  tokens.advance();
  if (kind === 'string' && !followsClause(tokens.text)) tokens.seek(start + 1);
}
