const SECOND_MS = 1000;

/** Passes on so many calls in a second and drops the rest, since a stranger can cause each. */
export function atMostPerSecond<Argument>(
  count: number,
  act: (argument: Argument) => void,
): (argument: Argument) => void {
  let since = -Infinity;
  let passed = 0;
  return (argument) => {
    const now = performance.now();
    if (now - since >= SECOND_MS) {
      since = now;
      passed = 0;
    }
    if (passed++ < count) act(argument);
  };
}
