import type { ReactNode } from 'react';

interface MarkedProps {
  text: string;
  words: readonly string[];
  /** Shows only a part of the text, whose marks are still found in the whole. */
  start?: number;
  end?: number;
}

/** Text with each of the words marked in it. */
export function Marked({ text, words, start = 0, end = text.length }: MarkedProps): ReactNode {
  const lower = text.toLowerCase();
  // A few letters grow in lower case, which would shift the marks.
  if (words.length === 0 || lower.length !== text.length) return text.slice(start, end);
  const isMarked = new Array<boolean>(text.length).fill(false);
  for (const word of words) {
    for (let at = lower.indexOf(word); at >= 0; at = lower.indexOf(word, at + word.length)) {
      isMarked.fill(true, at, at + word.length);
    }
  }

  const parts: ReactNode[] = [];
  for (let from = start, to = start; from < end; from = to) {
    while (to < end && isMarked[to] === isMarked[from]) to++;
    const part = text.slice(from, to);
    parts.push(
      isMarked[from] ? (
        <mark key={from} className="rounded-xs bg-mark text-ink">
          {part}
        </mark>
      ) : (
        part
      ),
    );
  }
  return parts;
}
