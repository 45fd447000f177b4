import { checkRowCount } from '../candidates';

/**
 * The line on which each item begins, for the wanted lists at the top of a JSON text, by their keys.
 * A text that is itself a list has the empty key. It stops at a list with too many items, and takes
 * text that is not valid, so that it can run before the parser.
 */
export function linesOfItems(
  text: string,
  isWanted: (key: string) => boolean,
): Map<string, number[]> {
  const lists = new Map<string, number[]>();
  const listDepth = /^\s*\[/.test(text) ? 1 : 2;
  let list: number[] | undefined;
  let isItemNext = false;
  let key = '';
  let line = 1;
  let depth = 0;

  for (let at = 0; at < text.length; at++) {
    const character = text[at]!;
    if (character === '\n') line++;
    if (character <= ' ') continue;
    if (list && isItemNext && character !== ']') checkRowCount(list.push(line));
    isItemNext = depth === listDepth && character === ',';

    if (character === '"') {
      const end = endOfString(text, at);
      if (depth < listDepth) key = text.slice(at + 1, end);
      at = end;
    } else if (character === '[' || character === '{') {
      depth++;
      if (depth !== listDepth) continue;
      list = character === '[' && isWanted(key) ? [] : undefined;
      if (list) lists.set(key, list);
      isItemNext = true;
    } else if (character === ']' || character === '}') {
      depth--;
    }
  }
  return lists;
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at;
}
