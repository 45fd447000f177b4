/** A timer may fire this much late, so the end of a wait is slept. */
const TIMER_SLACK_MS = 1.2;
/** Between sleeps of this length, requests are read. */
const SLEEP_MS = 0.2;

/** Runs actions at times finer than a timer's, without spinning. They are added in time order. */
export class Schedule {
  private readonly waiting: { due: number; action(): void }[] = [];
  private readonly neverNotified = new Int32Array(new SharedArrayBuffer(4));

  add(due: number, action: () => void): void {
    if (this.waiting.push({ due, action }) === 1) this.advance();
  }

  private advance(): void {
    const { waiting } = this;
    while (waiting[0] && waiting[0].due <= performance.now()) waiting.shift()!.action();
    if (!waiting[0]) return;
    const { due } = waiting[0];
    const timerMs = Math.floor(due - performance.now() - TIMER_SLACK_MS);
    if (timerMs >= 1) {
      setTimeout(() => this.advance(), timerMs);
      return;
    }
    setImmediate(() => {
      Atomics.wait(this.neverNotified, 0, 0, Math.min(SLEEP_MS, due - performance.now()));
      this.advance();
    });
  }
}
