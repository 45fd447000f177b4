/** The fastest round trips seen, as a line: the link's time, and the device's for each varbind. */
export class RoundTrips {
  linkMs = 0;
  perVarbindMs = 0;
  private readonly fastest = new Map<number, number>();

  /** Forgets all, for when the link or the device may have changed. */
  clear(): void {
    this.fastest.clear();
  }

  observe(varbinds: number, ms: number): void {
    if (ms >= (this.fastest.get(varbinds) ?? Infinity)) return;
    this.fastest.set(varbinds, ms);

    const points = [...this.fastest];
    const [baseCount, baseMs] = points.reduce((best, point) => (point[1] < best[1] ? point : best));
    // Points close together would give a slope that is mostly noise.
    const slopes = points
      .filter(([count]) => count >= baseCount * 1.5 + 4)
      .map(([count, time]) => (time - baseMs) / (count - baseCount));
    this.perVarbindMs = slopes.length > 0 ? Math.min(...slopes) : 0;
    this.linkMs = Math.max(0, baseMs - baseCount * this.perVarbindMs);
  }

  /** How long a reply takes when it waits behind no other. */
  expectedMs(varbinds: number): number {
    return this.linkMs + varbinds * this.perVarbindMs;
  }
}
