import type { IncomingMessage } from 'node:http';
import { finished } from 'node:stream/promises';

const LINGER_MS = 5000;

/**
 * A refusal of a body that is still arriving is sent whole at once, but ended only when the rest has
 * been thrown away. The adapter would cut the connection within half a second, and the sender would
 * meet that in place of the refusal, or at its next request.
 */
export async function linger(
  request: IncomingMessage,
  response: Response,
  mostMs = LINGER_MS,
): Promise<Response> {
  if (request.complete || response.status < 400) return response;
  const bytes = new Uint8Array(await response.arrayBuffer());
  // The adapter's stream of the body has no reader left, and would keep pausing it.
  request.removeAllListeners('data').resume();
  const body = new ReadableStream({
    start: (stream) => stream.enqueue(bytes),
    async pull(stream) {
      await finished(request, { signal: AbortSignal.timeout(mostMs) }).catch(() => {});
      stream.close();
    },
  });
  const lingering = new Response(body, response);
  lingering.headers.set('Content-Length', String(bytes.length));
  return lingering;
}
