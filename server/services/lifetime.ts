type Closer = () => unknown;

/** Closes what was opened, last first, whether the start fails halfway or the owner stops. */
export class Lifetime {
  private readonly closers: Closer[] = [];

  static async start<Parts extends object>(
    open: (lifetime: Lifetime) => Promise<Parts>,
  ): Promise<Parts & { close(): Promise<void> }> {
    const lifetime = new Lifetime();
    try {
      return { ...(await open(lifetime)), close: () => lifetime.close() };
    } catch (error) {
      await lifetime.close();
      throw error;
    }
  }

  /** For work that leaves nothing open. */
  static async during<Result>(work: (lifetime: Lifetime) => Promise<Result>): Promise<Result> {
    const lifetime = new Lifetime();
    try {
      return await work(lifetime);
    } finally {
      await lifetime.close();
    }
  }

  /** Gives a function that closes this part early. Either way it is closed once. */
  onClose(closer: Closer): () => Promise<unknown> {
    let closed: Promise<unknown> | undefined;
    const once = (): Promise<unknown> => (closed ??= Promise.resolve().then(closer));
    this.closers.unshift(once);
    return once;
  }

  /** For parts that must start later than this point, but close as if they had started at it. */
  nested(): Lifetime {
    const inner = new Lifetime();
    this.onClose(() => inner.close());
    return inner;
  }

  private async close(): Promise<void> {
    for (const closer of this.closers) await closer();
  }
}
