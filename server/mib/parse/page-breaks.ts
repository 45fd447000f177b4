/** The top of a page of an RFC or a draft: a title, then a month with its year. */
const HEADER = '[^\\n"]{0,120} [A-Z][a-z]{2,8},? \\d{4}[ \\t]*$';
const PAGE_BREAK = new RegExp(
  `^[^\\n"]{0,100}\\[[Pp]age \\d+ ?\\][ \\t]*$(?:\\s{1,40}^${HEADER})?|` +
    `^\\w[^\\n"]{0,60}    \\d+[ \\t]*\\s{1,40}^(?=\\f?Internet[- ]Draft)${HEADER}`,
  'gm',
);
/** A quick test that spares nearly every file the pattern above. */
function mayHavePages(text: string): boolean {
  return text.includes('[Page ') || text.includes('[page ') || text.includes('Draft    ');
}

/** The source with spaces for its page breaks, so that every offset stays as it was. */
export function blankPageBreaks(source: string): { text: string; breaks: number[] } {
  const breaks: number[] = [];
  if (!mayHavePages(source)) return { text: source, breaks };
  const text = source.replace(PAGE_BREAK, (match: string, at: number) => {
    if (/^\s*--[^\n]*$/.test(match)) return match;
    breaks.push(at);
    return match.replace(/[^\n]/g, ' ');
  });
  return { text, breaks };
}

/** Prose as it reads without the page breaks within it, and the empty lines around them. */
export function removePageBreaks(prose: string): string {
  if (!mayHavePages(prose)) return prose;
  return prose
    .split(PAGE_BREAK)
    .map((page) => page.replace(/^\s*\n/, '').trimEnd())
    .join('\n');
}
