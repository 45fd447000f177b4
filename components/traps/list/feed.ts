import type { ApiProblem } from '@/lib/api/problem';
import type { Trap, TrapPage } from '@/lib/api/traps';
import { problemOf } from '../../api/request';

export const PAGE_SIZE = 100;
/** A search that takes the server longer than this is not run in full again. */
const COSTLY_MS = 150;

export interface FeedState {
  /** Newest first. */
  rows: readonly Trap[];
  /** Where older rows go on. Absent at the end. */
  next?: string;
  /** The rows take in everything up to this position. */
  through?: string;
  /** How many came while the list was held. With `hasMoreWaiting`, it is at least that many. */
  waiting: number;
  hasMoreWaiting: boolean;
  isLoaded: boolean;
  problem?: ApiProblem;
}

interface FeedParts {
  fetchPage: (bounds: { before?: string; after?: string }) => Promise<TrapPage>;
  /** Whether a row still passes the filter, now that it may have been acknowledged. */
  belongs: (trap: Trap) => boolean;
}

/** The newest page. An addition holds only what came after the rows, and all of that. */
type Head = TrapPage & { through: string; isAddition: boolean };

/**
 * The rows of one filter. Each change on the server costs one request for the newest page, however
 * many notifications came. While it is held, rows change in place and none moves.
 */
export class Feed {
  private state: FeedState = { rows: [], waiting: 0, hasMoreWaiting: false, isLoaded: false };
  private readonly listeners = new Set<() => void>();
  private head: Head | undefined;
  private isHeld = false;
  private latest = '';
  private refreshing: Promise<void> | undefined;
  private isStale = false;
  private isExtending = false;
  private isCostly = false;

  constructor(private readonly parts: FeedParts) {}

  readonly read = (): FeedState => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** `latest` is the greatest position on the server, whether or not it passes the filter. */
  refresh(latest = this.latest): Promise<void> {
    this.latest = latest;
    this.isStale = true;
    return (this.refreshing ??= this.catchUp());
  }

  hold(isHeld: boolean): void {
    const isReleased = this.isHeld && !isHeld;
    this.isHeld = isHeld;
    if (isReleased) this.showWaiting();
  }

  showWaiting(): void {
    if (!this.head) return;
    const { traps, next, through, isAddition } = this.head;
    const ids = new Set(traps.map(({ id }) => id));
    // If more came than a page holds, the old rows do not follow on, and are read again in turn.
    const joins = next !== undefined && next <= (this.state.through ?? '');
    const older = this.state.rows.filter(
      (trap) => (isAddition || (joins && trap.position < next)) && !ids.has(trap.id),
    );
    const all = [...traps, ...older].filter(this.parts.belongs);
    const rows = this.isHeld ? all : all.slice(0, PAGE_SIZE);
    const goesOnAsBefore = isAddition || (joins && (this.state.next ?? '') < next);
    const ownNext = goesOnAsBefore ? this.state.next : next;
    this.change({
      rows,
      next: rows.length < all.length ? rows.at(-1)?.position : ownNext,
      through,
      waiting: 0,
      hasMoreWaiting: false,
      isLoaded: true,
    });
  }

  /** Reads the next page of older rows. */
  async extend(): Promise<void> {
    const before = this.state.next;
    if (before === undefined || this.isExtending) return;
    this.isExtending = true;
    try {
      const { traps, next } = await this.parts.fetchPage({ before });
      const ids = new Set(this.state.rows.map(({ id }) => id));
      const rows = [...this.state.rows, ...traps.filter(({ id }) => !ids.has(id))];
      // A list that has moved on meanwhile must still be told that it may ask again.
      this.change(this.state.next === before ? { rows, next } : {});
    } catch (error) {
      this.change({ problem: problemOf(error) });
    } finally {
      this.isExtending = false;
    }
  }

  /** Shows an acknowledgement that the server has taken, also on rows beyond the newest page. */
  mark(ids: readonly string[], acknowledged: Trap['acknowledged']): void {
    const marked = new Set(ids);
    const markAll = (traps: readonly Trap[]): Trap[] =>
      traps.map((trap) => (marked.has(trap.id) ? { ...trap, acknowledged } : trap));
    if (this.head) this.head = { ...this.head, traps: markAll(this.head.traps) };
    this.change({ rows: markAll(this.state.rows) });
  }

  private async catchUp(): Promise<void> {
    while (this.isStale) {
      this.isStale = false;
      try {
        this.take(await this.readHead());
      } catch (error) {
        this.change({ problem: problemOf(error) });
      }
    }
    this.refreshing = undefined;
  }

  private async readHead(): Promise<Head> {
    const { latest } = this;
    const { through = '' } = this.state;
    // A rare word sends the server through all that it keeps. An arrival must not repeat that.
    const after = this.isCostly && through && latest > through ? through : undefined;
    const start = performance.now();
    const page = await this.parts.fetchPage({ after });
    if (!after) {
      this.isCostly = page.traps.length < PAGE_SIZE && performance.now() - start > COSTLY_MS;
    }
    const top = page.traps[0]?.position ?? '';
    return { ...page, through: top > latest ? top : latest, isAddition: !!after && !page.next };
  }

  private take(head: Head): void {
    this.head = head;
    this.state = { ...this.state, problem: undefined };
    if (!this.isHeld || !this.state.isLoaded) return this.showWaiting();

    const { through = '' } = this.state;
    const fresh = new Map(head.traps.map((trap) => [trap.id, trap]));
    const rows = this.state.rows.map((row) => {
      const now = fresh.get(row.id);
      fresh.delete(row.id);
      return now ? { ...now, position: row.position } : row;
    });
    this.change({
      rows,
      waiting: [...fresh.values()].filter(({ position }) => position > through).length,
      hasMoreWaiting: (head.next ?? '') > through,
    });
  }

  private change(changes: Partial<FeedState>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.listeners) listener();
  }
}
