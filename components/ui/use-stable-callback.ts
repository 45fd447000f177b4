import { useCallback, useLayoutEffect, useRef } from 'react';

/** A function that never changes, and calls the latest one given. For a memoised child's events. */
export function useStableCallback<Args extends unknown[]>(
  callback: (...args: Args) => void,
): (...args: Args) => void {
  const latest = useRef(callback);
  useLayoutEffect(() => {
    latest.current = callback;
  });
  return useCallback((...args) => latest.current(...args), []);
}
