import { setImmediate } from 'node:timers/promises';
import type { Session } from '@/server/snmp/session/session';

const VARBINDS_PER_TURN = 200;

/**
 * Limits the varbinds that all runs take in during one turn of the event loop. A near device
 * answers before the turn is over, so its walk would otherwise keep the loop to itself.
 */
export class Intake {
  private taken = 0;
  private queue: Promise<void> = Promise.resolve();

  /** Makes the session's replies wait in line once a turn is spent. Round trips do not count that. */
  pace(session: Session): void {
    const request = session.request.bind(session);
    session.request = async (...args) => {
      const reply = await request(...args);
      await this.admit(reply.answer.varbinds.length);
      return reply;
    };
  }

  private admit(count: number): Promise<void> {
    return (this.queue = this.queue.then(async () => {
      if (this.taken >= VARBINDS_PER_TURN) {
        await setImmediate();
        this.taken = 0;
      }
      this.taken += count;
    }));
  }
}
