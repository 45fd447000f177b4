import { LIMITS } from '@/lib/limits';
import { compareOids, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { isDeviceFailure } from '../../requests';
import type { AgentMemory } from '../../session/memory';
import type { Session } from '../../session/session';
import { Ceiling } from '../ceiling';
import type { Feed } from './merge';
import { Together, type Column } from './together';
import { Fill } from '../fill';
import type { WalkOptions } from '../options';
import { Range } from '../range';
import { step, type Step } from '../step';
import { conclude } from '../subtree';
import { Window } from '../window';

const MOST_ROWS_AHEAD = 1024;

/** Shares a table's columns among as many requests in flight as the link and the device reward. */
export class Lanes {
  private readonly columns: Column[];
  private readonly window: Window;
  private readonly fill: Fill;
  private readonly ceiling: Ceiling;
  private readonly together: Together;
  private readonly isBulk: boolean;
  private readonly rowsAhead: number;
  private readonly sleepers = new Map<Column, () => void>();
  private inFlight = 0;
  /** An error that is not the device's, such as being stopped. It ends every column at once. */
  private failure: { error: unknown } | undefined;

  constructor(
    private readonly session: Session,
    roots: readonly Oid[],
    private readonly options: WalkOptions,
    { fillBytes, memory }: { fillBytes: number; memory: AgentMemory },
  ) {
    const { gentle, timeoutMs } = session.target;
    this.columns = roots.map((root) => ({ root, range: new Range(root), goesAlone: false }));
    this.window = new Window(gentle ? 1 : LIMITS.inFlightPerDevice, memory.width);
    this.fill = new Fill(fillBytes, timeoutMs, session.version === '3', memory);
    this.ceiling = new Ceiling(memory.ceiling);
    this.together = new Together(session);
    this.isBulk = options.bulk ?? session.version !== '1';
    this.rowsAhead = Math.min(MOST_ROWS_AHEAD, LIMITS.walkAheadVarbinds / roots.length);
  }

  feeds(): Feed[] {
    return this.columns.map((column) => this.feed(column));
  }

  private async *feed(column: Column): AsyncGenerator<Varbind[], unknown> {
    const { range } = column;
    for (;;) {
      const batch = range.batches.splice(0).flat();
      range.held = 0;
      this.pump();
      if (batch.length > 0) yield batch;
      else if (this.failure) throw this.failure.error;
      else if (range.end) return conclude(this.session, range.end);
      else await new Promise<void>((resolve) => this.sleepers.set(column, resolve));
    }
  }

  private pump(): void {
    while (!this.failure && this.inFlight < this.window.width) {
      const lane = this.nextLane();
      if (lane.length === 0) return;
      for (const { range } of lane) range.isBusy = true;
      this.inFlight++;
      void this.advance(lane)
        .catch((error: unknown) => (this.failure ??= { error }))
        .then(() => {
          this.inFlight--;
          for (const { range } of lane) range.isBusy = false;
          this.pump();
          for (const column of this.failure ? this.columns : lane) this.sleepers.get(column)?.();
        });
    }
  }

  /** The columns that are furthest behind go first, since the next row waits for them. */
  private nextLane(): Column[] {
    const open = this.columns.filter(({ range }) => !range.end);
    const idle = open
      .filter(({ range }) => !range.isBusy && range.held < this.rowsAhead)
      .map((column) => ({ column, index: column.range.cursor.slice(column.root.length) }))
      .sort((a, b) => compareOids(a.index, b.index))
      .map(({ column }) => column);
    const loner = idle.find(({ goesAlone }) => goesAlone);
    if (loner) return [loner];
    // A GETNEXT gives one row however few columns it carries, so sharing them out gains nothing.
    const share = this.isBulk ? Math.max(1, Math.floor(open.length / this.window.width)) : Infinity;
    return idle
      .slice(0, Math.min(share, this.together.mostColumns, this.fill.repetitions()))
      .sort((a, b) => compareOids(a.root, b.root));
  }

  private async advance(lane: readonly Column[]): Promise<void> {
    const { window, fill } = this;
    const ticket = window.ticket(this.inFlight);
    try {
      const { isSound, ...taken } = await this.ask(lane);
      const { varbinds, reply } = taken;
      if (reply.attempt > 0) window.lost(ticket);
      if (!isSound) return;
      const bytesPerVarbind = fill.observe(taken);
      if (reply.attempt === 0) {
        window.answered(ticket, varbinds.length, reply.roundTripMs + reply.queuedMs, fill.typical);
      }
      lane.forEach(({ root, range }, place) => {
        const own = varbinds.filter((_, at) => at % lane.length === place);
        range.take(own, root, Infinity);
        range.bytesPerVarbind = bytesPerVarbind;
      });
    } catch (error) {
      if (!isDeviceFailure(error)) throw error;
      window.lost(ticket);
      for (const { range } of lane) range.end = error;
    }
  }

  private async ask(lane: readonly Column[]): Promise<Step & { isSound: boolean }> {
    const options = { signal: this.options.signal, retryWhenOvertaken: true };
    const wanted = this.repetitions(lane);
    if (lane.length > 1) {
      const outcome = await this.together.ask(lane, wanted, options);
      // A GETNEXT that is answered short says nothing of how the device cuts a GETBULK.
      const size = wanted > 0 ? outcome.size : 0;
      return { ...outcome, size, varbinds: outcome.reply.answer.varbinds };
    }
    const column = lane[0]!;
    column.goesAlone = false;
    const taken = await step(this.session, column.range.cursor, wanted, this.ceiling, options);
    return { ...taken, isSound: true };
  }

  private repetitions(lane: readonly Column[]): number {
    if (!this.isBulk) return 0;
    const sizes = lane.flatMap(({ range }) => range.bytesPerVarbind ?? []);
    const mean = sizes.length > 0 ? sizes.reduce((a, b) => a + b) / sizes.length : undefined;
    const fitting = Math.max(1, Math.floor(this.fill.repetitions(mean) / lane.length));
    return this.options.maxRepetitions ?? fitting;
  }
}
