import { useEffect, useEffectEvent } from 'react';

/** Takes over Ctrl+F, since the browser's own search sees only the rows on the screen. */
export function useFindKey(isActive: boolean, onFind: () => void): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const { ctrlKey, metaKey, shiftKey, key, target } = event;
    if (!(ctrlKey || metaKey) || shiftKey || key.toLowerCase() !== 'f') return;
    // Pressed again, it is the browser's.
    if (target instanceof Element && target.closest('[role=search], [role=dialog]')) return;
    event.preventDefault();
    onFind();
  });
  useEffect(() => {
    if (!isActive) return;
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, [isActive]);
}
