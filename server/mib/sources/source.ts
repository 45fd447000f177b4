import type { Position } from '../diagnostics';
import type { ParsedModule, Span } from '../parse/ast';
import { decodeProse } from './encoding';

/** A parsed module with the text that its offsets point into. */
export interface SourcedModule {
  parsed: ParsedModule;
  source: Source;
}

/** One file's text. Everything after the parser reaches it only through here. */
export class Source {
  readonly file: string;
  readonly #text: string;
  #lineStarts: number[] | undefined;

  constructor(file: string, text: string) {
    this.file = file;
    this.#text = text;
  }

  /** The text of a span, without the indentation that its later lines share. */
  read(span: Span): string {
    const [first = '', ...rest] = decodeProse(this.#text.slice(...span))
      .split('\n')
      .map((line) => line.replaceAll('\t', '        ').trimEnd());
    const indent = rest.reduce(
      (least, line) => (line === '' ? least : Math.min(least, line.search(/\S/))),
      Infinity,
    );
    return [first, ...rest.map((line) => line.slice(indent))].join('\n').trim();
  }

  locate(offset: number): Position {
    const starts = (this.#lineStarts ??= [
      0,
      ...Array.from(this.#text.matchAll(/\n/g), ({ index }) => index + 1),
    ]);
    let low = 0;
    for (let high = starts.length; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  }
}
