import type { Oid } from '@/lib/oid';
import type { Value, Varbind } from '@/lib/value';
import type { Awaitable } from '../awaitable';
import type { Writer } from './transaction';

/** RFC 2741 §5.2. `end` is not included, and without it the range has no end. */
export interface SearchRange {
  start: Oid;
  includesStart: boolean;
  end?: Oid;
}

/** Serves a subtree that is mounted in a `Tree`. Whatever it throws becomes genErr. */
export interface Provider {
  get(oid: Oid, transactionId: number): Awaitable<Value>;
  /** The range's first instances in order, `count` at most. Only none says that it has no more. */
  next(range: SearchRange, count: number, transactionId: number): Awaitable<Varbind[]>;
  /** Writes that get the same function share a transaction, across mounts too. */
  writerOf?(oid: Oid): Writer | undefined;
}
