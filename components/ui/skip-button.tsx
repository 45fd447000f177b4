import type { ReactNode } from 'react';

/** A shortcut for the keyboard, out of sight until it has the focus. */
export function SkipButton({ to, onSkip }: { to: string; onSkip: () => void }): ReactNode {
  return (
    <button
      onClick={onSkip}
      className="floating fixed top-2 left-2 px-3 py-1.5 ring-2 ring-accent not-focus:-translate-y-20"
    >
      Skip to {to}
    </button>
  );
}
