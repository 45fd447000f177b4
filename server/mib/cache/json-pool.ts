import type { Steps } from '../resolve/steps';

const VALUES_PER_STEP = 2000;

/** Values as JSON, each once and off the heap. Value `n` runs from `starts[n]` to `starts[n + 1]`. */
export interface JsonPool {
  bytes: Buffer;
  starts: Uint32Array;
}

export class JsonPoolWriter {
  private readonly numbers = new Map<string, number>();
  private size = 0;

  /** Gives the value's number, which equal values share. */
  add(value: unknown): number {
    const json = JSON.stringify(value);
    const known = this.numbers.get(json);
    if (known !== undefined) return known;
    this.size += Buffer.byteLength(json);
    return this.numbers.set(json, this.numbers.size).size - 1;
  }

  *finish(): Steps<JsonPool> {
    const bytes = Buffer.allocUnsafeSlow(this.size);
    const starts = new Uint32Array(this.numbers.size + 1);
    for (const [json, number] of this.numbers) {
      if (number % VALUES_PER_STEP === 0) yield;
      starts[number + 1] = starts[number]! + bytes.write(json, starts[number]!);
    }
    return { bytes, starts };
  }
}

/** The value is of the type that was added under that number. */
export function readPooled<Value>({ bytes, starts }: JsonPool, number: number): Value {
  return JSON.parse(bytes.toString('utf8', starts[number], starts[number + 1])) as Value;
}
