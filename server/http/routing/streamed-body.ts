import type { MibdeckError } from '@/lib/errors';

export interface BodyRules {
  limit: number;
  tooLarge: () => MibdeckError;
  /** For when the sender goes away. */
  cutShort: () => MibdeckError;
}

/** Hands a request's body to `take` as it comes. `take` must refuse more than the limit. */
export async function withStreamedBody<Result>(
  request: Request,
  { limit, tooLarge, cutShort }: BodyRules,
  take: (bytes: AsyncIterable<Uint8Array>) => Promise<Result>,
): Promise<Result> {
  if (Number(request.headers.get('content-length')) > limit) throw tooLarge();
  const reader = request.body?.getReader();
  let received = 0;
  async function next(): Promise<Uint8Array | undefined> {
    const piece = await reader?.read().catch(() => Promise.reject(cutShort()));
    received += piece?.value?.length ?? 0;
    return piece?.value;
  }
  async function* pieces(): AsyncGenerator<Uint8Array> {
    for (let piece = await next(); piece; piece = await next()) yield piece;
  }
  try {
    return await take(pieces());
  } catch (error) {
    // A browser that is still sending would see a broken connection, and not the reason.
    while (received <= limit && (await next()));
    throw error;
  }
}
