import { closeSync, constants, fstatSync, openSync, readSync, type Stats } from 'node:fs';

/** Opening a named pipe would otherwise wait for a writer. */
const WITHOUT_WAITING = constants.O_RDONLY | constants.O_NONBLOCK;

/** Reads file after file into the same memory, since fresh pages cost more than the reading. */
export class ReadBuffer {
  memory = Buffer.alloc(0);

  /**
   * The bytes last until the memory is next used. What is no plain file, such as a folder, is
   * empty. One of more than `limit` bytes is not read.
   */
  read(
    file: string,
    limit: number,
    onOpen?: (file: string, stats: Stats) => void,
  ): Buffer | undefined {
    const descriptor = openSync(file, WITHOUT_WAITING);
    try {
      const stats = fstatSync(descriptor);
      onOpen?.(file, stats);
      const size = stats.isFile() ? stats.size : 0;
      if (size > limit) return undefined;
      if (this.memory.length <= size) this.memory = Buffer.allocUnsafe(2 * size);
      let length = 0;
      for (let count = -1; count !== 0 && length < size; length += count) {
        count = readSync(descriptor, this.memory, length, size - length, length);
      }
      return this.memory.subarray(0, length);
    } finally {
      closeSync(descriptor);
    }
  }
}
