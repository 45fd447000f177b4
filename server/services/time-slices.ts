import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 5;

/** Long work shares one slice for each turn of the event loop, however many do it at once. */
export class TimeSlices {
  private end = 0;
  private queue: Promise<void> = Promise.resolve();

  /** Call between steps of the work. It waits in line once the slice is spent. */
  async share(): Promise<void> {
    if (performance.now() < this.end) return;
    await (this.queue = this.queue.then(async () => {
      await setImmediate();
      this.end = performance.now() + SLICE_MS;
    }));
  }

  /** Does work that pauses by yielding. */
  async run<Result>(steps: Iterator<unknown, Result>): Promise<Result> {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      await this.share();
    }
  }
}
