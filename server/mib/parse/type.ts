import type { NamedNumber, Range } from '../syntax';
import { decodeProse } from '../sources/encoding';
import { isMacro, type TypeReference } from './ast';
import { isClauseKeyword } from './keywords';
import { checkName } from './names';
import { skipToDefinition } from './recovery';
import { SyntaxFault, type Tokens } from './tokens';

const SMALL_A = 97;
/** What may follow the first word of a label such as `admin down` or `10/100`. */
const REST_OF_LABEL = /[^\n(){},"]{0,80}\(/y;

export function parseType(tokens: Tokens): TypeReference {
  const at = tokens.start;
  const applicationTag = parseTag(tokens);
  const type: TypeReference = {
    name: parseTypeName(tokens),
    at,
    applicationTag,
    namedNumbers: undefined,
    ranges: undefined,
    sizes: undefined,
  };

  if (type.name === 'SEQUENCE' && tokens.accept('OF')) {
    tokens.word();
    type.name = 'SEQUENCE OF';
  } else if (type.name === 'SEQUENCE' || type.name === 'CHOICE') {
    skipMembers(tokens);
  } else {
    if (tokens.is('{') && tokens.peek() !== '::=') {
      type.namedNumbers = tokens.list(parseNamedNumber);
    }
    parseConstraint(tokens, type);
  }
  return type;
}

/** A row's columns are its children in the tree, so this list adds nothing. */
function skipMembers(tokens: Tokens): void {
  const { start } = tokens;
  try {
    tokens.list(skipMember);
  } catch (fault) {
    if (!(fault instanceof SyntaxFault)) throw fault;
    tokens.warn('syntax', fault.message, 'List each column as a name and a type.', fault.at);
    tokens.seek(start);
    skipToDefinition(tokens);
  }
}

function skipMember(tokens: Tokens): void {
  tokens.word();
  if (isMacro(tokens.text) || tokens.is('SEQUENCE') || tokens.is('CHOICE')) tokens.fail('a type');
  parseType(tokens);
}

function parseConstraint(tokens: Tokens, type: TypeReference): void {
  if (tokens.is('SIZE')) tokens.warnMissing('(');
  else if (tokens.is('(') && tokens.peek() !== '::=') tokens.advance();
  else return;
  if (tokens.accept('SIZE')) {
    tokens.assume('(');
    type.sizes = parseRanges(tokens);
    tokens.assume(')');
  } else {
    type.ranges = parseRanges(tokens);
  }
}

/** A name, or one of the built-in types that take two words. */
export function parseTypeName(tokens: Tokens): string {
  if (startsClause(tokens) && !/^[,}]$/.test(tokens.peek())) {
    tokens.fail('a name');
  }
  const name = tokens.word();
  if (name === 'OCTET' && tokens.accept('STRING')) return 'OCTET STRING';
  if (name === 'OBJECT' && tokens.accept('IDENTIFIER')) return 'OBJECT IDENTIFIER';
  if (name === 'BIT' && tokens.accept('STRING')) return 'BITS';
  if (!tokens.is('.') || tokens.peek() === '::=') return name;
  tokens.advance();
  return tokens.word();
}

export function startsClause({ text }: Tokens): boolean {
  return text.charCodeAt(1) < SMALL_A && text !== 'OBJECT' && isClauseKeyword(text);
}

function parseTag(tokens: Tokens): number | undefined {
  if (!tokens.accept('[')) return undefined;
  const tagClass = tokens.kind === 'word' ? tokens.take() : undefined;
  const tag = tokens.number();
  tokens.expect(']');
  tokens.accept('IMPLICIT');
  return tagClass === 'APPLICATION' ? tag : undefined;
}

function parseNamedNumber(tokens: Tokens): NamedNumber {
  const { start, source } = tokens;
  let name = tokens.text;
  if (tokens.kind === 'string') name = source.slice(start + 1, tokens.end - 1);
  else if (tokens.kind === 'end' || tokens.is('(') || tokens.is('::=')) tokens.fail('a label');
  tokens.advance();
  REST_OF_LABEL.lastIndex = tokens.start;
  if (!tokens.is('(') && REST_OF_LABEL.test(source)) {
    const open = REST_OF_LABEL.lastIndex - 1;
    const label = source.slice(start, open);
    if (label.includes('\n')) tokens.fail('"("');
    name = decodeProse(label).trim().replace(/\s+/g, ' ');
    tokens.seek(open);
  }
  tokens.expect('(');
  const value = Number(parseBound(tokens));
  checkName(tokens, name, start, 'value');
  tokens.assume(')');
  return { name, value };
}

/** Reads up to and including the closing parenthesis. */
function parseRanges(tokens: Tokens): Range[] {
  const ranges: Range[] = [];
  do {
    const min = parseBound(tokens);
    ranges.push({ min, max: tokens.accept('..') ? parseBound(tokens) : min });
  } while (tokens.accept('|'));
  tokens.expect(')');
  return ranges.slice();
}

function parseBound(tokens: Tokens): string {
  if (tokens.kind === 'number') return tokens.take();
  if (/^0x[\da-f]{1,32}$/i.test(tokens.text)) {
    tokens.warn('syntax', 'SMI does not write hexadecimal with 0x.', "Write it as 'FF'H.");
    return BigInt(tokens.take()).toString();
  }
  if (tokens.accept('MIN')) return '-2147483648';
  if (tokens.accept('MAX')) return '2147483647';
  if (!/^'(?:[\da-f]{0,32}'h|[01]{0,128}'b)$/i.test(tokens.text)) tokens.fail('a number');
  const literal = tokens.take();
  return BigInt(`${/h$/i.test(literal) ? '0x0' : '0b0'}${literal.slice(1, -2)}`).toString();
}
