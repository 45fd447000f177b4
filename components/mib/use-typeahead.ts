import { useRef, type KeyboardEvent } from 'react';
import type { TreeRow } from './use-tree-rows';

const PAUSE_MS = 700;

type Typeahead = (event: KeyboardEvent, rows: TreeRow[], current: number) => TreeRow | undefined;

/** Finds the next row whose name starts with the letters typed since the last pause. */
export function useTypeahead(): Typeahead {
  const typed = useRef({ text: '', at: 0 });
  return ({ key, timeStamp }, rows, current) => {
    const before = timeStamp - typed.current.at < PAUSE_MS ? typed.current.text : '';
    const text = before + key.toLowerCase();
    typed.current = { text, at: timeStamp };
    const from = before ? Math.max(current, 0) : current + 1;
    return [...rows.slice(from), ...rows.slice(0, from)].find(({ node }) =>
      node.name.toLowerCase().startsWith(text),
    );
  };
}
