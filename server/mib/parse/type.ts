import type { NamedNumber, Range } from '../syntax';
import type { TypeReference } from './ast';
import type { Tokens } from './tokens';

export function parseType(tokens: Tokens): TypeReference {
  const at = tokens.start;
  const applicationTag = parseTag(tokens);
  const type: TypeReference = { name: parseTypeName(tokens), at };
  if (applicationTag !== undefined) type.applicationTag = applicationTag;

  if (type.name === 'SEQUENCE' && tokens.accept('OF')) {
    tokens.word();
    type.name = 'SEQUENCE OF';
  } else if (type.name === 'SEQUENCE' || type.name === 'CHOICE') {
    // A row's columns are its children in the tree, so this list adds nothing.
    tokens.braces();
  } else {
    if (tokens.is('{')) type.namedNumbers = tokens.list(() => parseNamedNumber(tokens));
    if (tokens.accept('(')) {
      if (tokens.accept('SIZE')) {
        tokens.expect('(');
        type.sizes = parseRanges(tokens);
        tokens.expect(')');
      } else {
        type.ranges = parseRanges(tokens);
      }
    }
  }
  return type;
}

/** A name, or one of the built-in types that take two words. */
export function parseTypeName(tokens: Tokens): string {
  const name = tokens.word();
  if (name === 'OCTET' && tokens.accept('STRING')) return 'OCTET STRING';
  if (name === 'OBJECT' && tokens.accept('IDENTIFIER')) return 'OBJECT IDENTIFIER';
  if (name === 'BIT' && tokens.accept('STRING')) return 'BITS';
  return tokens.accept('.') ? tokens.word() : name;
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
  const name = tokens.kind === 'number' ? tokens.take() : tokens.word();
  tokens.expect('(');
  const value = Number(parseBound(tokens));
  tokens.expect(')');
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
  return ranges;
}

function parseBound(tokens: Tokens): string {
  if (tokens.kind === 'number') return tokens.take();
  if (tokens.accept('MIN')) return '-2147483648';
  if (tokens.accept('MAX')) return '2147483647';
  if (!/^'(?:[\da-f]{0,32}'h|[01]{0,128}'b)$/i.test(tokens.text)) tokens.fail('a number');
  const literal = tokens.take();
  return BigInt(`${/h$/i.test(literal) ? '0x0' : '0b0'}${literal.slice(1, -2)}`).toString();
}
