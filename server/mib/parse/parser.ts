import type { ParsedModule } from './ast';
import { parseDefinition, skipToDefinition } from './definition';
import { findHeaders, type Header } from './headers';
import { SyntaxFault, Tokens } from './tokens';

/** Every module in a source. A fault costs the definition that it is in and no more. */
export function parseModules(source: string): ParsedModule[] {
  const modules: ParsedModule[] = [];
  for (const header of findHeaders(source)) {
    // A header inside the previous module is an example in one of its descriptions.
    if (header.at >= (modules.at(-1)?.end ?? 0)) modules.push(parseModule(source, header));
  }
  return modules;
}

function parseModule(source: string, { name, at, body }: Header): ParsedModule {
  const module: ParsedModule = {
    name,
    at,
    end: source.length,
    smi: name.startsWith('SNMPv2-') ? 2 : 1,
    imports: [],
    types: [],
    values: [],
    findings: [],
  };
  const tokens = new Tokens(source, body);
  while (tokens.kind !== 'end' && !tokens.is('END')) parseOrRecover(tokens, module);

  module.end = tokens.end;
  if (tokens.kind === 'end') {
    module.findings.push({
      code: 'missing-end',
      severity: 'warning',
      message: `${name} has no END, so the file may be cut short.`,
      mend: 'Fetch the file again, or add END as its last line.',
      at: source.length,
    });
  }
  return module;
}

function parseOrRecover(tokens: Tokens, module: ParsedModule): void {
  const { end, text } = tokens;
  try {
    if (tokens.accept('IMPORTS')) parseImports(tokens, module);
    else if (tokens.accept('EXPORTS')) skipExports(tokens);
    else if (!tokens.accept(';')) parseDefinition(tokens, module);
  } catch (fault) {
    if (!(fault instanceof SyntaxFault)) throw fault;
    module.findings.push({
      code: 'syntax',
      severity: 'error',
      message: fault.message,
      mend: /^\w/.test(text) ? `Correct ${text}, which is left out until then.` : 'Remove it.',
      at: fault.at,
    });
    // The fault may have been noticed inside the next definition, so look from this one's start.
    tokens.seek(text === 'IMPORTS' ? fault.at : end);
    skipToDefinition(tokens);
  }
}

function parseImports(tokens: Tokens, module: ParsedModule): void {
  let names: string[] = [];
  let listStart = tokens.start;
  while (!tokens.accept(';')) {
    if (tokens.accept('FROM')) {
      const at = tokens.start;
      const from = tokens.word();
      module.imports.push({ module: from, names, at });
      if (from === 'SNMPv2-SMI') module.smi = 2;
      if (tokens.is('{')) tokens.braces();
      names = [];
      listStart = tokens.start;
    } else if (tokens.kind === 'word') {
      names.push(tokens.take());
    } else if (!tokens.accept(',')) {
      // Without its semicolon the list has run on into the first definition.
      tokens.seek(listStart);
      tokens.fail('";" after the imports');
    }
  }
}

function skipExports(tokens: Tokens): void {
  while (tokens.kind === 'word' || tokens.is(',')) tokens.advance();
  tokens.expect(';');
}
