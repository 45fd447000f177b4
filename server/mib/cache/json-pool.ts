const FIRST_ROOM = 1 << 16;

/** Values as JSON, each once and off the heap. Value `n` runs from `starts[n]` to `starts[n + 1]`. */
export interface JsonPool {
  bytes: Buffer;
  starts: Uint32Array;
}

export class JsonPoolWriter {
  private readonly numbers = new Map<string, number>();
  private readonly starts = [0];
  private bytes = Buffer.allocUnsafeSlow(FIRST_ROOM);

  /** Gives the value's number, which equal values share. */
  add(value: unknown): number {
    const json = JSON.stringify(value);
    const known = this.numbers.get(json);
    if (known !== undefined) return known;
    const start = this.starts.at(-1)!;
    const end = start + Buffer.byteLength(json);
    if (end > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * end);
    this.bytes.write(json, start);
    this.starts.push(end);
    this.numbers.set(json, this.numbers.size);
    return this.numbers.size - 1;
  }

  finish(): JsonPool {
    const bytes = Buffer.from(this.bytes.subarray(0, this.starts.at(-1)));
    return { bytes, starts: Uint32Array.from(this.starts) };
  }
}

/** The value is of the type that was added under that number. */
export function readPooled<Value>({ bytes, starts }: JsonPool, number: number): Value {
  return JSON.parse(bytes.toString('utf8', starts[number], starts[number + 1])) as Value;
}
