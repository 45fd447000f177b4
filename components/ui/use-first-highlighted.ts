import { useEffect, useRef, type RefObject } from 'react';

interface FirstHighlighted {
  list: RefObject<HTMLDivElement | null>;
  /** The user has moved the highlight, so it stays on its option as others come and go. */
  hold: () => void;
  release: () => void;
}

/** Keeps a search list's highlight on its first option, in whatever order the options arrive. */
export function useFirstHighlighted(): FirstHighlighted {
  const list = useRef<HTMLDivElement>(null);
  const isHeld = useRef(false);

  useEffect(() => {
    const element = list.current;
    if (!element) return;
    const observer = new MutationObserver(() => {
      if (isHeld.current) return;
      // Setting cmdk's value would neither scroll nor tell a screen reader. Its Home key does both.
      element.dispatchEvent(new KeyboardEvent('keydown', { key: 'Home', bubbles: true }));
    });
    observer.observe(element, { childList: true, subtree: true });
    return () => observer.disconnect();
  }, []);

  return {
    list,
    hold: () => void (isHeld.current = true),
    release: () => void (isHeld.current = false),
  };
}
