import { useState } from 'react';

/** What is typed over a value from the URL. When Back or a link changes that, it takes over again. */
export function useDraft(value: string): [text: string, setText: (text: string) => void] {
  const [draft, setDraft] = useState({ over: value, text: value });
  if (draft.over !== value) setDraft({ over: value, text: value });
  return [draft.text, (text) => setDraft({ over: value, text })];
}
