import { createWriteStream } from 'node:fs';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { type Chunks, formatOf, refuseLargeFile, sniff } from './compile/chunks';
import type { Upload } from './compile/tasks';

export interface IncomingFile {
  file: string;
  content: Chunks;
}

export interface Spooled {
  uploads: Upload[];
  discard(): Promise<void>;
}

/** Holds uploads on disk until their job has read them. Each is named by its number. */
export class Spool {
  constructor(private readonly directory: string) {}

  /** Removes what a crash has left. */
  clear(): Promise<void> {
    return remove(this.directory);
  }

  async receive(files: AsyncIterable<IncomingFile>): Promise<Spooled> {
    await mkdir(this.directory, { recursive: true, mode: 0o700 });
    const folder = await mkdtemp(join(this.directory, 'import-'));
    const uploads: Upload[] = [];
    let room: number = LIMITS.importBytes;
    try {
      for await (const { file, content } of files) {
        if (uploads.length >= LIMITS.importFiles) {
          throw new MibdeckError('too-many-files', { limit: LIMITS.importFiles });
        }
        const upload = { file, path: join(folder, String(uploads.length)), size: 0 };
        await pipeline(measured(upload, content, room), createWriteStream(upload.path));
        room -= upload.size;
        uploads.push(upload);
      }
      if (uploads.length === 0) throw new MibdeckError('not-an-upload');
    } catch (error) {
      await remove(folder);
      throw error;
    }
    return { uploads, discard: () => remove(folder) };
  }
}

async function* measured(upload: Upload, content: Chunks, room: number): Chunks {
  const { head, chunks } = await sniff(content);
  const isArchive = formatOf(head) !== 'plain';
  for await (const chunk of chunks) {
    upload.size += chunk.length;
    if (!isArchive) refuseLargeFile(upload.file, upload.size);
    if (upload.size > room) {
      throw new MibdeckError('import-too-large', { limit: LIMITS.importBytes });
    }
    yield chunk;
  }
}

function remove(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true, maxRetries: 2 });
}
