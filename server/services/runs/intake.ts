import { setImmediate } from 'node:timers/promises';

const VARBINDS_PER_TURN = 200;

/**
 * Limits the varbinds that all runs take in during one turn of the event loop. A near device
 * answers before the turn is over, so its walk would otherwise keep the loop to itself.
 */
export class Intake {
  private taken = 0;
  private queue: Promise<void> = Promise.resolve();

  /** Waits in line once a turn is spent. */
  admit(count: number): Promise<void> {
    return (this.queue = this.queue.then(async () => {
      if (this.taken >= VARBINDS_PER_TURN) {
        await setImmediate();
        this.taken = 0;
      }
      this.taken += count;
    }));
  }
}
