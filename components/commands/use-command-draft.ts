import { useState, type ClipboardEvent } from 'react';
import { mayBeCommand } from '@/lib/shell/command-line';

/** A one-line field drops line breaks, so this sign stands for them. */
const BREAK = '⏎';
const KEPT_CHARACTERS = 3;

export interface CommandDraft {
  /** What the field shows while it holds a command. */
  shown: string | undefined;
  command: string;
  /** Says whether the text is a command, and so must go nowhere else. */
  take: (text: string) => boolean;
  onPaste: (event: ClipboardEvent) => void;
  clear: () => void;
}

/** Keeps a command, which may hold secrets, in this component's memory and out of every request. */
export function useCommandDraft(): CommandDraft {
  const [shown, setShown] = useState<string>();
  return {
    shown,
    command: shown?.replaceAll(BREAK, '\n') ?? '',
    take(text) {
      const isHeld = mayBeCommand(text) || (shown !== undefined && isEditOf(shown, text));
      setShown(isHeld ? text : undefined);
      return isHeld;
    },
    onPaste(event) {
      const pasted = event.clipboardData.getData('text/plain');
      const field = event.target;
      const isPart = shown !== undefined && /[\r\n]/.test(pasted);
      if (!(field instanceof HTMLInputElement) || !(isPart || mayBeCommand(pasted))) return;
      event.preventDefault();
      const text = pasted.trim().replace(/\r\n?|\n/g, BREAK);
      // A whole command replaces the field's text. A part joins the one being written.
      if (shown === undefined || /(?:snmp\w+|mibdeck)(?:\.exe)?\s/.test(text)) {
        return setShown(text);
      }
      setShown(
        shown.slice(0, field.selectionStart ?? 0) + text + shown.slice(field.selectionEnd ?? 0),
      );
    },
    clear: () => setShown(undefined),
  };
}

/** What is left of a command may be its secret, and no longer look like a command. */
function isEditOf(before: string, after: string): boolean {
  return (
    after.length >= KEPT_CHARACTERS &&
    (before.startsWith(after.slice(0, KEPT_CHARACTERS)) ||
      before.endsWith(after.slice(-KEPT_CHARACTERS)))
  );
}
