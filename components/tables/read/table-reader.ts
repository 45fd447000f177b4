import type { ApiProblem } from '@/lib/api/problem';
import type { TableEvent, TableQuery } from '@/lib/api/tables';
import type { LiveSocket } from '../../api/live-socket';
import type { Reading, ReadRow } from './reading';

export interface ReadProgress {
  state: 'running' | 'complete' | 'unsettled' | 'stopped' | 'failed';
  attempt: number;
  count: number;
  elapsedMs: number;
  problem?: ApiProblem;
}

export interface ReadState {
  reading: Reading;
  /** The whole read before it. */
  previous?: Reading;
  progress: ReadProgress;
  /** How the last read ended. It stands during the next, so that a notice does not blink. */
  outcome?: ReadProgress;
}

export const UNREAD: ReadState = {
  reading: { columns: [], rows: [] },
  progress: { state: 'running', attempt: 1, count: 0, elapsedMs: 0 },
};

const TICK_MS = 100;
/** Sorting and filtering cost more as rows gather, so they are handed over less often. */
const GROWTH_PER_DRAW = 1.05;
const LONGEST_WAIT_MS = 1000;

interface Read {
  id: string;
  startedAt: number;
  drawnAt: number;
  attempt: number;
  columns: string[];
  rows: ReadRow[];
  timer: ReturnType<typeof setInterval>;
}

/** Reads one table, one read at a time. Rows stream in until a read is whole, and then swap. */
export class TableReader {
  private state = UNREAD;
  private current: Read | undefined;
  private reads = 0;

  constructor(
    private readonly socket: Pick<LiveSocket, 'follow' | 'closeView'>,
    private readonly name: string,
    private readonly onChange: (state: ReadState) => void,
  ) {}

  read(query: TableQuery): void {
    this.close();
    const id = `${this.name} ${++this.reads}`;
    const timer = setInterval(() => this.report(read, 'running'), TICK_MS);
    const read: Read = {
      id,
      startedAt: performance.now(),
      drawnAt: 0,
      attempt: 1,
      columns: [],
      rows: [],
      timer,
    };
    this.current = read;
    this.publish({ progress: UNREAD.progress });
    this.socket.follow({ type: 'table', id, ...query }, (message) => {
      if (message.type === 'table') this.follow(read, message.event);
      else if (message.type === 'error') this.report(read, 'failed', message.error);
    });
  }

  stop(): void {
    if (this.current) this.report(this.current, 'stopped');
  }

  close(): void {
    if (!this.current) return;
    clearInterval(this.current.timer);
    this.socket.closeView(this.current.id);
    this.current = undefined;
  }

  private follow(read: Read, event: TableEvent): void {
    const at = performance.now();
    if (event.kind === 'start') {
      Object.assign(read, { attempt: event.attempt, columns: event.columns, rows: [] });
    } else if (event.kind === 'rows') {
      const isFirst = read.rows.length === 0;
      for (const row of event.rows) read.rows.push({ ...row, at });
      if (isFirst) this.report(read, 'running');
    } else if (event.state === 'failed') {
      this.report(read, 'failed', event.problem);
    } else {
      const { reading } = this.state;
      const whole = { columns: read.columns, rows: read.rows, end: { at, uptime: event.uptime } };
      this.state = { ...this.state, reading: whole, previous: reading.end && reading };
      this.report(read, event.state, event.problem);
    }
  }

  private report(read: Read, state: ReadProgress['state'], problem?: ApiProblem): void {
    if (state !== 'running') this.close();
    const { attempt, columns, rows, startedAt } = read;
    const now = performance.now();
    const { reading } = this.state;
    const isDue =
      state !== 'running' ||
      columns !== reading.columns ||
      rows.length > reading.rows.length * GROWTH_PER_DRAW ||
      (rows.length > reading.rows.length && now - read.drawnAt > LONGEST_WAIT_MS);
    const draws = !reading.end && isDue && columns.length > 0;
    if (draws) read.drawnAt = now;
    const progress = { state, attempt, count: rows.length, elapsedMs: now - startedAt, problem };
    this.publish({
      ...(draws && { reading: { columns, rows: [...rows] } }),
      ...(state !== 'running' && { outcome: progress }),
      progress,
    });
  }

  private publish(changes: Partial<ReadState>): void {
    this.state = { ...this.state, ...changes };
    this.onChange(this.state);
  }
}
