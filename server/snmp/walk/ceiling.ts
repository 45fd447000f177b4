/** A wait is counted in replies at the ceiling. */
const FIRST_WAIT = 2;
const LONGEST_WAIT = 2048;
/** Silences in a row that count as loss, at a size that the device has answered before. */
export const LOSSES_BORNE = 2;

/**
 * The most repetitions that a device is known to bear, with 0 for GETNEXT only. A refusal lowers
 * it. It is tried higher again after a wait that grows each time, since the cause may have been
 * one stretch of long values, or one lost datagram.
 */
export class Ceiling {
  /** The largest size that has been answered since the last refusal. */
  private proven = 0;
  private wait = FIRST_WAIT;
  private streak = 0;
  private silences = 0;

  constructor(public value = Infinity) {}

  answered(size: number): void {
    this.proven = Math.max(this.proven, size);
    if (size < this.value || ++this.streak < this.wait) return;
    this.value = Math.floor(this.value * 1.5) + 1;
    this.streak = 0;
  }

  answeredAtOnce(size: number): void {
    this.silences = 0;
    this.answered(size);
  }

  /** Gives the size to ask for next. */
  refused(size: number): number {
    const next = this.proven > 0 && this.proven < size ? this.proven : Math.floor(size / 2);
    this.lower(next, 2);
    return next;
  }

  /** Says whether the silence is the device's doing. Where it has borne as much before, it is loss. */
  unanswered(size: number, answeredSize: number): boolean {
    if (size <= this.proven && ++this.silences <= LOSSES_BORNE) return false;
    // Each try costs a whole timeout, so tries are rarer.
    this.lower(this.proven < size ? Math.max(this.proven, answeredSize) : answeredSize, 4);
    return true;
  }

  /** `slowdown` multiplies the wait before the next rise. */
  lower(size: number, slowdown: number): void {
    // The steps of one descent count as one setback.
    if (this.proven > 0 || this.streak > 0 || this.value <= 1) {
      this.wait = Math.min(this.wait * slowdown, LONGEST_WAIT);
    }
    this.value = Math.min(this.value, size);
    this.proven = this.streak = this.silences = 0;
  }
}
