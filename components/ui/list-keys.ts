/** Where a key moves the cursor in a list, or `undefined` if it is not a key that moves. */
export function moveByKey(
  key: string,
  current: number | undefined,
  count: number,
  pageSize: number,
): number | undefined {
  const steps: Partial<Record<string, number>> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: pageSize,
    PageUp: -pageSize,
    Home: -Infinity,
    End: Infinity,
  };
  const step = steps[key];
  if (step === undefined || count === 0) return undefined;
  return Math.max(0, Math.min((current ?? -1) + step, count - 1));
}
