import { randomUUID } from 'node:crypto';
import {
  appendFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import type * as V8 from 'node:v8';
import { LIMITS } from '@/lib/limits';
import { version } from '@/package.json';
import { PARSER_VERSION } from '../parse/options';

/** Raise it when what is stored changes shape. */
const FORMAT = 4;
const CHECKSUM_BYTES = 4;
const OWN_FILE = /^[\da-f]{8,64}(?:\.[\da-f-]{36})?$/;

/** A folder of values that can be made again. Whatever goes wrong with it is a miss. */
export class CacheFolder {
  constructor(private readonly path: string) {}

  /** A file holds its whole key, so a value is of the type that was written under that key. */
  read<Value>(key: unknown): Value | undefined {
    const label = labelFor(key);
    const name = nameFor(label);
    try {
      const bytes = readFileSync(join(this.path, name));
      const body = bytes.subarray(CHECKSUM_BYTES + label.length);
      const intact = heading(label, body).equals(bytes.subarray(0, CHECKSUM_BYTES + label.length));
      return intact ? (v8().deserialize(body) as Value) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Another run sees the whole of the old value or of the new. */
  write(key: unknown, value: unknown): void {
    const label = labelFor(key);
    const name = nameFor(label);
    const draft = join(this.path, `${name}.${randomUUID()}`);
    try {
      const body = v8().serialize(value);
      mkdirSync(this.path, { recursive: true, mode: 0o700 });
      try {
        writeFileSync(draft, heading(label, body), { flag: 'wx' });
        appendFileSync(draft, body);
        renameSync(draft, join(this.path, name));
      } finally {
        rmSync(draft, { force: true });
      }
      this.#trim();
    } catch {
      // The next run does the work again.
    }
  }

  #trim(): void {
    const files = readdirSync(this.path)
      .filter((name) => OWN_FILE.test(name))
      .flatMap((name) => {
        const path = join(this.path, name);
        const stats = statSync(path, { throwIfNoEntry: false });
        return stats ? [{ path, size: stats.size, written: stats.mtimeMs }] : [];
      })
      .sort((a, b) => b.written - a.written);
    let bytes = 0;
    for (const [rank, { path, size }] of files.entries()) {
      bytes += size;
      if (bytes > LIMITS.mibCacheBytes || rank >= LIMITS.mibCacheEntries) {
        rmSync(path, { force: true });
      }
    }
  }
}

/** Most commands never open the cache, and should not pay for loading this. */
function v8(): typeof V8 {
  return process.getBuiltinModule('node:v8');
}

/** A digest would need node:crypto, which takes longer to load than a hit takes to read. */
function crc32(bytes: Uint8Array): number {
  return process.getBuiltinModule('node:zlib').crc32(bytes);
}

function labelFor(key: unknown): Buffer {
  return Buffer.from(JSON.stringify([FORMAT, version, PARSER_VERSION, key]));
}

function nameFor(label: Buffer): string {
  return crc32(label).toString(16).padStart(8, '0');
}

function heading(label: Buffer, body: Uint8Array): Buffer {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32BE(crc32(body));
  return Buffer.concat([checksum, label]);
}
