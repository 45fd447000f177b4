import { onDemand } from './on-demand';
import type { Reply } from './replies';

type Events = AsyncGenerator<unknown, void>;

const HEADERS = { 'Content-Type': 'application/x-ndjson', 'X-Accel-Buffering': 'no' };

/** Streams events, one to a line. */
export function jsonLines(description: string): Reply<Events> {
  return {
    responses: { 200: { description } },
    async send(context, events) {
      // A refusal comes in place of the first event, while it can still set the status.
      const first = await events.next();
      return context.body(onDemand(toLines(first, events)), 200, HEADERS);
    },
  };
}

async function* toLines(
  first: IteratorResult<unknown, void>,
  events: Events,
): AsyncGenerator<Uint8Array, void> {
  try {
    for (let next = first; !next.done; next = await events.next()) {
      yield Buffer.from(`${JSON.stringify(next.value)}\n`);
    }
  } finally {
    await events.return();
  }
}
