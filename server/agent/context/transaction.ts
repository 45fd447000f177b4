import type { ErrorStatus } from '@/lib/error-status';
import type { Varbind } from '@/lib/value';
import type { Awaitable } from '../awaitable';

/** A varbind of a SET, with its place in the request, from 1. */
export interface Write extends Varbind {
  index: number;
}

export interface Refusal {
  status: ErrorStatus;
  /** The `index` of the write at fault. */
  index: number;
}

/** One writer's share of a SET, in the phases of RFC 2741 §7.2.4. Only `commit` changes anything. */
export interface Transaction {
  test(): Awaitable<Refusal | undefined>;
  commit(): Awaitable<Refusal | undefined>;
  /** Follows any commit that was tried, if that or a later one failed. */
  undo(): Awaitable<Refusal | undefined>;
  /** Always last. `kept` is when to tell others of the change. AgentX sends nothing on `undone`. */
  cleanup?(outcome: 'refused' | 'undone' | 'kept'): void;
}

/** Takes all the writes of one SET that name it as their writer. */
export type Writer = (writes: Write[], transactionId: number) => Transaction;

interface Part {
  transaction: Transaction;
  /** Of its first write, which takes the blame if a phase throws. */
  index: number;
}

/** RFC 3416 §4.2.5: carries out every write, or none. */
export async function transact(
  shares: Map<Writer, Write[]>,
  transactionId: number,
  onError?: (error: unknown) => void,
): Promise<Refusal | undefined> {
  const parts = [...shares].map(([writer, writes]): Part => ({
    transaction: writer(writes, transactionId),
    index: writes[0]!.index,
  }));
  async function run(part: Part, phase: 'test' | 'commit' | 'undo'): Promise<Refusal | undefined> {
    try {
      return await part.transaction[phase]();
    } catch (error) {
      onError?.(error);
      return { status: 'genErr', index: part.index };
    }
  }

  const refusals = await Promise.all(parts.map((part) => run(part, 'test')));
  let [refusal] = refusals.filter((each) => each !== undefined).sort((a, b) => a.index - b.index);
  const tried: Part[] = [];
  for (const part of parts) {
    if (refusal) break;
    tried.push(part);
    const failure = await run(part, 'commit');
    if (failure) refusal = { status: 'commitFailed', index: failure.index };
  }
  for (const part of refusal ? tried.toReversed() : []) {
    if (await run(part, 'undo')) refusal = { status: 'undoFailed', index: 0 };
  }
  for (const part of parts) {
    const failedAs = tried.includes(part) ? 'undone' : 'refused';
    try {
      part.transaction.cleanup?.(refusal ? failedAs : 'kept');
    } catch (error) {
      // The outcome is settled, and the response must tell it.
      onError?.(error);
    }
  }
  return refusal;
}
