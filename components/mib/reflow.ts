const LIST_ITEM = /^(?:[-*o•]|\(?\w{1,2}[.)])\s|\S\s{3,}\S/;

/** A MIB's description, wrapped for 72 columns, as paragraphs. Lists and tables keep their lines. */
export function reflow(description: string): string[] {
  return description
    .trim()
    .split(/\n\s*\n/)
    .map((paragraph) =>
      paragraph
        .split('\n')
        .map((line) => line.trim())
        .reduce((text, line) => text + (LIST_ITEM.test(line) ? '\n' : ' ') + line),
    )
    .filter((paragraph) => paragraph !== '');
}
