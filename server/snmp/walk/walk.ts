import type { Oid } from '@/lib/oid';
import { isException, type Varbind } from '@/lib/value';
import { get } from '../operations';
import { isNoSuchName } from '../requests';
import type { Session } from '../session/session';
import { walkSubtree, type WalkOptions } from './subtree';

/** Walks a subtree in batches. Where nothing lies beneath `root`, it reads `root` itself. */
export async function* walk(
  session: Session,
  root: Oid,
  options: WalkOptions = {},
): AsyncGenerator<Varbind[], void> {
  let isEmpty = options.after === undefined;
  for await (const batch of walkSubtree(session, root, options)) {
    isEmpty = false;
    yield batch;
  }
  if (!isEmpty) return;
  try {
    const leaf = await get(session, [root], { signal: options.signal });
    if (leaf.some(({ value }) => !isException(value))) yield leaf;
  } catch (error) {
    if (!isNoSuchName(error)) throw error;
  }
}
