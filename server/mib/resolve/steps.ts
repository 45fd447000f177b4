/** Long work that pauses now and then, so that a server can answer requests in between. */
export type Steps<Result = void> = Generator<void, Result>;

/** Does the work without pausing. */
export function atOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export function* mapInSteps<Item, Result>(
  items: readonly Item[],
  change: (item: Item) => Result,
): Steps<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    results.push(change(item));
    yield;
  }
  return results;
}
