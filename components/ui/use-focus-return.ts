import { useState } from 'react';

/** For each open dialog, what may take the focus back from it, best first. */
const openersOf = new WeakMap<Element, HTMLElement[]>();

/** A menu's item goes with its menu, and a dialog's button may go with its dialog. */
function findOpeners(focused: Element | null): HTMLElement[] {
  if (!(focused instanceof HTMLElement)) return [];
  const triggerId = focused.closest('[role=menu]')?.getAttribute('aria-labelledby');
  if (triggerId) return findOpeners(document.getElementById(triggerId));
  const dialog = focused.closest('[role=dialog]');
  return [focused, ...((dialog && openersOf.get(dialog)) ?? [])];
}

interface FocusReturn {
  /** The dialog's ref. */
  register: (dialog: Element | null) => void;
  giveBack: () => void;
}

/** Gives the focus back, when a dialog closes, to the nearest thing that is left of what opened it. */
export function useFocusReturn(): FocusReturn {
  const [openers] = useState(() => findOpeners(document.activeElement));
  return {
    register: (dialog) => void (dialog && openersOf.set(dialog, openers)),
    giveBack() {
      const opener = openers.find(({ isConnected }) => isConnected);
      // With none left, as when the last pending change has been sent, the page's rows come nearest.
      if (opener) opener.focus();
      else if (document.activeElement === document.body) {
        document.querySelector<HTMLElement>('main [role=grid]')?.focus();
      }
    },
  };
}
