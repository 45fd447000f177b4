import { LIMITS } from '@/lib/limits';
import { compareOids, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { isDeviceFailure } from '../requests';
import type { AgentMemory } from '../session/memory';
import type { Session } from '../session/session';
import { aim } from './aim';
import { Ceiling } from './ceiling';
import { Chain } from './chain';
import { CycleDetector } from './cycles';
import { Fill, FIRST_REPETITIONS } from './fill';
import type { WalkOptions } from './options';
import { nextMove } from './plan';
import type { Range } from './range';
import { Scout } from './scout';
import { step } from './step';
import { Window } from './window';

/** Keeps a walk's requests in flight, and gathers their replies in its chain. */
export class Walker {
  readonly chain: Chain;
  /** An error that is not the device's, such as being stopped. It ends the walk at once. */
  failure: { error: unknown } | undefined;
  private readonly window: Window;
  private readonly fill: Fill;
  private readonly scout: Scout;
  private readonly ceiling: Ceiling;
  private readonly cycles: CycleDetector | undefined;
  private inFlight = 0;
  private lastRoundTripMs = 0;

  constructor(
    private readonly session: Session,
    private readonly root: Oid,
    private readonly options: WalkOptions & { signal: AbortSignal },
    fillBytes: number,
    private readonly memory: AgentMemory,
    private readonly onProgress: () => void,
  ) {
    const { gentle, timeoutMs } = session.target;
    // Ranges can be joined only where OIDs are in order.
    const isSequential = gentle || options.unordered;
    this.chain = new Chain(options.after ?? root);
    this.window = new Window(isSequential ? 1 : LIMITS.inFlightPerDevice, memory.width);
    this.fill = new Fill(fillBytes, timeoutMs, session.version === '3', memory);
    this.scout = new Scout(session, root, memory);
    this.ceiling = new Ceiling(memory.ceiling);
    this.cycles = options.unordered ? new CycleDetector() : undefined;
  }

  /** Sends what there is room for. */
  pump(): void {
    const { chain, window } = this;
    while (!this.failure && !chain.head.end && this.inFlight < LIMITS.inFlightPerDevice) {
      const move = nextMove(chain, window.width, this.scout.isUseful);
      if (!move) return;
      // The first range never waits for the window, which a later one may hold through its retries.
      const isFirst = move.kind === 'advance' && move.range === chain.head;
      if (!isFirst && this.inFlight >= window.width) return;
      const range = move.kind === 'split' ? chain.split(move.range, move.landmark) : move.range;
      this.inFlight++;
      void (move.kind === 'probe' ? this.probe(range) : this.advance(range))
        .catch((error: unknown) => (this.failure ??= { error }))
        .then(() => {
          this.inFlight--;
          chain.join();
          this.pump();
          this.onProgress();
        });
    }
  }

  remember(): void {
    this.memory.ceiling = this.ceiling.value;
    this.memory.width = this.window.width;
  }

  private async advance(range: Range): Promise<void> {
    const { session, window, fill } = this;
    const ticket = window.ticket(this.inFlight);
    const options = { signal: this.options.signal, retryWhenOvertaken: true };
    range.isBusy = true;
    try {
      const wanted = this.repetitions(range);
      const taken = await step(session, range.cursor, wanted, this.ceiling, options);
      const { attempt, roundTripMs, queuedMs } = taken.reply;
      range.bytesPerVarbind = fill.observe(taken);
      this.lastRoundTripMs = roundTripMs;
      if (attempt > 0) window.lost(ticket);
      else window.answered(ticket, taken.varbinds.length, roundTripMs + queuedMs, fill.typical);

      const batch = range.take(taken.varbinds, this.root, this.perReply / 2, this.cycles);
      if (this.cycles) this.noteDisorder(batch);
    } catch (error) {
      if (!isDeviceFailure(error)) throw error;
      window.lost(ticket);
      // Our own haste may have caused it. The walk asks again when it gets here, and then it counts.
      if (range === this.chain.head) range.end = error;
      else range.isParked = true;
    } finally {
      range.isBusy = false;
    }
  }

  private noteDisorder(batch: readonly Varbind[]): void {
    for (const { oid, quirks } of batch) {
      if (quirks?.includes('out-of-order')) this.session.note({ code: 'out-of-order', oid });
    }
  }

  private repetitions(range: Range): number {
    const { bulk = this.session.version !== '1', maxRepetitions } = this.options;
    const isSample = this.window.wantsSmallSample;
    this.window.wantsSmallSample = false;
    if (!bulk) return 0;
    const size = this.fill.repetitions(range.bytesPerVarbind);
    return maxRepetitions ?? (isSample ? Math.min(size, FIRST_REPETITIONS) : size);
  }

  private get perReply(): number {
    return Math.max(4, this.fill.typical);
  }

  private async probe(range: Range): Promise<void> {
    const { chain, scout } = this;
    const bounds = [range.landmarks[0], chain.after(range)?.start, scout.horizon];
    const [bound] = bounds.filter((oid) => oid !== undefined).sort(compareOids);
    const { probeAt } = range;
    range.probeAt = range.received + 2 * this.perReply;
    const found = await scout.probe(aim(range, this.root, bound, this.perReply), {
      signal: this.options.signal,
      retries: 0,
      timeoutMs: Math.min(this.session.target.timeoutMs, 4 * this.lastRoundTripMs + 100),
    });
    if (found) for (const oid of found) chain.addLandmark(oid);
    else range.probeAt = probeAt;
  }
}
