import type { Span } from './ast';
import { AFTER_CLAUSE, followsClause } from './keywords';
import type { Tokens } from './tokens';

/** How far the true end of badly quoted text is looked for. */
const REACH = 16_384;
const QUOTE_BEFORE_CLAUSE = `"(?=(?:\\s|--[^\\n]{0,200}\\n){0,200}${AFTER_CLAUSE})`;
const CLAUSE_STARTS = [
  /::=/,
  /(?:SYNTAX|STATUS|MAX-ACCESS)[ \t]+[\w-]/,
  /(?:INDEX|AUGMENTS|DEFVAL)\s{0,40}\{/,
  /(?:DESCRIPTION|REFERENCE|REVISION|ORGANIZATION|UNITS)\s{0,80}"/,
  /[A-Z]{4,7}-(?:INFO|RELEASE|UPDATED|HINT)\s{0,80}"/,
];
const LINE_WITH_CLAUSE = `\\n[ \\t]*(?=${CLAUSE_STARTS.map(({ source }) => source).join('|')})`;
/** Where badly quoted text must end: at a quote that a clause follows, a clause, or the OID. */
const TRUE_END = new RegExp(`${QUOTE_BEFORE_CLAUSE}|${LINE_WITH_CLAUSE}|::=[ \\t]*\\{`);
const NEXT_DEFINITION = /::=[^]*\n[ \t]*(?:DESCRIPTION|UNITS|DISPLAY-HINT|LAST-UPDATED)\s*$/;

/**
 * Reads a clause's quoted text. One quote too many or too few would turn the rest of the file
 * inside out, so the text is taken to end where the next clause begins.
 */
export function parseProse(tokens: Tokens): Span {
  const { start, end, kind, source } = tokens;
  if (kind === 'string') {
    tokens.advance();
    const span: Span = [start + 1, end - 1];
    if (followsClause(tokens.text)) return span;
    // With a line to itself, the quote is sound, and the fault lies in what follows.
    const endsLine = source.slice(end, tokens.start).includes('\n');
    const rest = source.slice(end, end + REACH);
    const nextEnd = TRUE_END.exec(rest);
    const resumes = nextEnd?.[0] === '"' && !rest.slice(0, nextEnd.index).includes('::=');
    const ranOn = NEXT_DEFINITION.test(source.slice(Math.max(start, end - REACH), end - 1));
    if (endsLine && !resumes && !ranOn) return span;
    tokens.seek(start);
  }
  if (followsClause(tokens.text)) tokens.fail('quoted text');

  const from = source[start] === '"' ? start + 1 : start;
  const match = TRUE_END.exec(source.slice(from, from + REACH));
  if (!match) return tokens.fail('quoted text with a quote at each end');
  const close = from + match.index;
  tokens.warn(
    'punctuation',
    'The quotes of this text do not pair up.',
    'Put one " at each end, and none within.',
    start,
  );
  tokens.seek(match[0] === '"' ? close + 1 : close);
  return [from, close];
}

export function parseText(tokens: Tokens): string {
  const [start, end] = parseProse(tokens);
  return tokens.source.slice(start, end);
}

export function parseDescription(tokens: Tokens, holder: { description?: Span }): void {
  const span = parseProse(tokens);
  if (!tokens.options.dropDescriptions) holder.description = span;
}
