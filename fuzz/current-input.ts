import { existsSync, openSync, readFileSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';

const LENGTH_BYTES = 4;

/** A file with the input that a worker is on, which outlives a worker that hangs or dies. */
export class CurrentInput {
  private readonly path: string;
  private descriptor: number | undefined;

  constructor(folder: string, target: string) {
    this.path = join(folder, `${target}.current`);
  }

  /** Its length goes first, so that one write replaces a longer input. */
  write(input: Buffer): void {
    const record = Buffer.concat([Buffer.alloc(LENGTH_BYTES), input]);
    record.writeUInt32BE(input.length);
    this.descriptor ??= openSync(this.path, 'w');
    writeSync(this.descriptor, record, 0, record.length, 0);
  }

  read(): Buffer | undefined {
    if (!existsSync(this.path)) return undefined;
    const record = readFileSync(this.path);
    return record.subarray(LENGTH_BYTES, LENGTH_BYTES + record.readUInt32BE());
  }

  remove(): void {
    rmSync(this.path, { force: true });
  }
}
