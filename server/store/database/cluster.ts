import type { Database } from '../tables';

export interface Hearer {
  message(text: string): void;
  lost(): void;
  /** What was sent since the loss has not been heard. */
  regained(): void;
}

/** How the processes that share a database talk and take turns. */
export interface Cluster {
  /** Whether there may be other replicas. */
  readonly isShared: boolean;
  notify(text: string): Promise<void>;
  /** Gives a function that stops listening. */
  listen(hearer: Hearer): Promise<() => Promise<void>>;
  /** Waits until no other replica works under this name. The signal gives up the wait. */
  inTurn<Result>(name: string, work: () => Promise<Result>, signal?: AbortSignal): Promise<Result>;
  /** The same, from now to the end of a transaction. */
  holdTurn(transaction: Database, name: string): Promise<void>;
  /** In milliseconds, on a clock that all replicas share. */
  now(): Promise<number>;
}

/** SQLite serves one process, whose transactions already take turns. */
export const ALONE: Cluster = {
  isShared: false,
  notify: () => Promise.resolve(),
  listen: () => Promise.resolve(() => Promise.resolve()),
  inTurn: (_name, work) => work(),
  holdTurn: () => Promise.resolve(),
  now: () => Promise.resolve(Date.now()),
};
