export interface Token {
  kind: 'plain' | 'comment' | 'string' | 'number' | 'keyword' | 'name';
  text: string;
}

const TOKEN = /(--.*)|("[^"]*"?)|('[\dA-Fa-f]*'[HhBb]|-?\d+(?![\w-]))|(\w(?:\w|-(?!-))*)|\s+|[^]/g;

/** SMI's own words are all capitals. So are most modules' names, which the caller links. */
const KEYWORD = /^[A-Z][A-Z-]+$/;

/** Splits a line for colouring. It never fails, since a broken file is the one that gets read. */
export function tokenise(line: string, startsInString: boolean): Token[] {
  const start = startsInString ? line.indexOf('"') + 1 || line.length : 0;
  const tokens: Token[] = start > 0 ? [{ kind: 'string', text: line.slice(0, start) }] : [];
  for (const [text, comment, string, number, word] of line.slice(start).matchAll(TOKEN)) {
    if (comment) tokens.push({ kind: 'comment', text });
    else if (string) tokens.push({ kind: 'string', text });
    else if (number) tokens.push({ kind: 'number', text });
    else if (word) tokens.push({ kind: KEYWORD.test(word) ? 'keyword' : 'name', text });
    else tokens.push({ kind: 'plain', text });
  }
  return tokens;
}

/**
 * Whether each line starts inside a string. No line on which the compiler found a definition does,
 * so a stray quote miscolours only as far as the next. Those lines count from 1.
 */
export function findStringLines(
  lines: readonly string[],
  definitionLines: ReadonlySet<number>,
): boolean[] {
  let inString = false;
  return lines.map((line, index) => {
    if (definitionLines.has(index + 1)) inString = false;
    const atStart = inString;
    for (let at = 0; at < line.length; at++) {
      if (line[at] === '"') inString = !inString;
      else if (!inString && line.startsWith('--', at)) break;
    }
    return atStart;
  });
}
