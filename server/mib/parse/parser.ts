import type { ParsedModule } from './ast';
import { parseDefinition } from './definition';
import { findHeaders, type Header } from './headers';
import { addImpliedImports, parseImports } from './imports';
import { Lexer, lexerInput, type LexerInput } from './lexer';
import type { ParseOptions } from './options';
import { blankPageBreaks } from './page-breaks';
import { atBoundary, reportFault, skipToDefinition } from './recovery';
import { Tokens } from './tokens';

const LONGEST_COMMENT = 4096;

/** Every module in a source. A fault costs at most the definition that it is in. */
export function parseModules(
  source: string,
  options: ParseOptions = {},
  spare?: Buffer,
): ParsedModule[] {
  const modules = parseText(lexerInput(source, spare), [], options);
  // Page breaks are rare and always cause faults, so a clean file is not searched for them.
  if (modules.every(({ findings }) => findings.length === 0)) return modules;
  const { text, breaks } = blankPageBreaks(source);
  return breaks.length === 0 ? modules : parseText(lexerInput(text, spare), breaks, options);
}

function parseText(input: LexerInput, breaks: number[], options: ParseOptions): ParsedModule[] {
  const text = input.source;
  const modules: ParsedModule[] = [];
  let after = 0;
  let tokens: Tokens | undefined;
  for (const header of findHeaders(text)) {
    // A header inside the previous module is an example in one of its descriptions.
    if (header.at < after) continue;
    tokens = new Tokens(input, header.body, options);
    warnOfStrayText(tokens, after, header.at);
    const module = parseModule(tokens, header);
    const pageBreak = breaks.find((at) => at > module.at && at < module.end);
    if (pageBreak !== undefined) {
      const message = 'The page breaks of an RFC are skipped, here and below.';
      tokens.warn('stray-text', message, 'Remove the footers and headers.', pageBreak);
    }
    modules.push(module);
    after = module.end;
  }
  if (tokens) warnOfStrayText(tokens, after, text.length);
  return modules;
}

function warnOfStrayText(tokens: Tokens, from: number, to: number): void {
  const { start } = new Lexer(tokens, from);
  if (start >= to) return;
  const message = 'Text outside the module is ignored.';
  tokens.warn('stray-text', message, 'Remove it, or start each line with "--".', start);
}

function parseModule(tokens: Tokens, { name, at, body }: Header): ParsedModule {
  const module: ParsedModule = {
    name,
    at,
    end: tokens.source.length,
    smi: name.startsWith('SNMPv2-') ? 2 : 1,
    imports: [],
    types: [],
    values: [],
    findings: tokens.findings,
  };
  if (!/::=[^]*BEGIN$/.test(tokens.source.slice(at, body))) {
    const mend = `Write ${name} DEFINITIONS ::= BEGIN.`;
    tokens.warn('punctuation', 'The first line of the module is incomplete.', mend, at);
  }
  while (!endsModule(tokens)) parseOrRecover(tokens, module);

  const ended = tokens.is('END');
  module.end = ended ? tokens.end : tokens.start;
  if (!ended) {
    const message = `${name} has no END, so the file may be cut short.`;
    tokens.warn('missing-end', message, 'Fetch the file again, or add END as its last line.');
  }
  if (tokens.looseComment !== undefined && tokens.looseComment < module.end) {
    tokens.warn(
      'irregular-comment',
      'A second "--" would end this comment. It is read to the end of its line, as are others like it.',
      'Use "--" only at the start of a comment.',
      tokens.looseComment,
    );
  }
  addImpliedImports(module);
  return module;
}

function endsModule(tokens: Tokens): boolean {
  if (tokens.kind === 'end') return true;
  if (!tokens.is('END')) return /^[A-Z]/.test(tokens.text) && startsModule(tokens);
  // An END is premature if another follows before any other module does.
  const rest = new Lexer(tokens, tokens.end);
  while (rest.kind !== 'end' && !/^(?:END|DEFINITIONS|BEGIN)$/.test(rest.text)) rest.advance();
  return rest.text !== 'END';
}

function startsModule(tokens: Tokens): boolean {
  return tokens.peek() === 'DEFINITIONS' && atBoundary(tokens);
}

function parseOrRecover(tokens: Tokens, module: ParsedModule): void {
  const { start, end, text, kind } = tokens;
  try {
    if (tokens.accept('IMPORTS')) parseImports(tokens, module);
    else if (tokens.accept('EXPORTS')) skipExports(tokens);
    else if (tokens.source.startsWith('/*', start)) skipForeignComment(tokens);
    else if (isStray(tokens)) tokens.warnExtra(tokens.take(), start);
    else parseDefinition(tokens, module);
  } catch (fault) {
    const mend = kind === 'word' ? `Correct ${text}, which is left out until then.` : 'Remove it.';
    reportFault(tokens, fault, mend);
    // The fault may have been noticed inside the next definition, so look from this one's start.
    tokens.seek(kind === 'string' ? start + 1 : end);
    skipToDefinition(tokens);
  }
}

function skipForeignComment(tokens: Tokens): void {
  tokens.warn('irregular-comment', 'SMI has no /* comments */.', 'Start each line with "--".');
  const length = tokens.source.slice(tokens.start, tokens.start + LONGEST_COMMENT).indexOf('*/');
  tokens.seek(tokens.start + Math.max(length, 0) + 2);
}

function isStray(tokens: Tokens): boolean {
  if (tokens.is('END')) return !tokens.peek().startsWith('OBJECT');
  return tokens.kind === 'symbol' && ';,})'.includes(tokens.text);
}

function skipExports(tokens: Tokens): void {
  while ((tokens.kind === 'word' && !tokens.is('IMPORTS')) || tokens.is(',')) {
    if (atBoundary(tokens)) break;
    tokens.advance();
  }
  tokens.assume(';');
}
