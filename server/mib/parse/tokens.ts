import type { Span } from './ast';
import { Lexer } from './lexer';

/** Abandons one definition. It is no Error, because a stack trace is costly and never read. */
export class SyntaxFault {
  readonly message: string;
  readonly at: number;

  constructor(message: string, at: number) {
    this.message = message;
    this.at = at;
  }
}

/** The lexer, with the expectations that a grammar is written in. */
export class Tokens extends Lexer {
  is(text: string): boolean {
    return this.text === text;
  }

  accept(text: string): boolean {
    if (this.text !== text) return false;
    this.advance();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail(`"${text}"`);
  }

  take(): string {
    const { text } = this;
    this.advance();
    return text;
  }

  word(): string {
    return this.kind === 'word' ? this.take() : this.fail('a name');
  }

  number(): number {
    return this.kind === 'number' ? Number(this.take()) : this.fail('a number');
  }

  span(): Span {
    if (this.kind !== 'string') this.fail('quoted text');
    const span: Span = [this.start + 1, this.end - 1];
    this.advance();
    return span;
  }

  string(): string {
    return this.source.slice(...this.span());
  }

  /** `{ item, item }`. Commas may be missing or doubled. */
  list<Item>(readItem: () => Item): Item[] {
    const items: Item[] = [];
    this.expect('{');
    while (!this.accept('}')) if (!this.accept(',')) items.push(readItem());
    return items;
  }

  /** Steps over `{ … }` and gives what lies between. */
  braces(): Span {
    const start = this.end;
    this.expect('{');
    for (let depth = 1; ; this.advance()) {
      if (this.kind === 'end' || this.is('::=')) this.fail('"}"');
      if (this.is('{')) depth++;
      if (this.is('}') && --depth === 0) break;
    }
    const span: Span = [start, this.start];
    this.advance();
    return span;
  }

  fail(expected: string): never {
    const found =
      this.kind === 'end'
        ? 'the end of the file'
        : this.kind === 'string'
          ? 'quoted text'
          : `"${this.text.slice(0, 40)}"`;
    throw new SyntaxFault(`Expected ${expected} but found ${found}.`, this.start);
  }
}
