import type { Position } from '../diagnostics';
import type { ParsedModule, Span } from '../parse/ast';
import { removePageBreaks } from '../parse/page-breaks';
import { decodeProse } from './encoding';

/** A parsed module with the text that its offsets point into. */
export interface SourcedModule {
  parsed: ParsedModule;
  source: Source;
}

/** Beyond this a column counts bytes, so that a file of one long line stays quick. */
const LONGEST_COUNTED_LINE = 4096;

/** One file's text. Everything after the parser reaches it only through here. */
export class Source {
  readonly file: string;
  readonly #text: string;
  readonly #lineStarts = [0];

  constructor(file: string, text: string) {
    this.file = file;
    this.#text = text;
  }

  /** The text of a span, without the indentation that its later lines share. */
  read(span: Span): string {
    const [first = '', ...rest] = decodeProse(removePageBreaks(this.#text.slice(...span)))
      .split('\n')
      .map((line) => line.replaceAll('\t', '        ').trimEnd());
    const indent = rest.reduce(
      (least, line) => (line === '' ? least : Math.min(least, line.search(/\S/))),
      Infinity,
    );
    return [first, ...rest.map((line) => line.slice(indent))].join('\n').trim();
  }

  locate(offset: number): Position {
    const starts = this.#lineStarts;
    // Lines are counted only as far as a diagnostic needs them.
    for (let last = starts.at(-1)!; last <= offset; starts.push(last)) {
      last = this.#text.indexOf('\n', last) + 1 || Infinity;
    }
    let low = 0;
    for (let high = starts.length; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    const bytes = offset - starts[low]!;
    const characters =
      bytes > LONGEST_COUNTED_LINE
        ? bytes
        : decodeProse(this.#text.slice(starts[low], offset)).length;
    return { line: low + 1, column: characters + 1 };
  }
}
