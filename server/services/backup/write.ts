import { createHash, randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { constants, createGzip, gunzipSync } from 'node:zlib';
import { MibdeckError } from '@/lib/errors';
import { version } from '@/package.json';
import { type Counts, dataFilter, tablesIn } from '@/server/store/copy/copy';
import { readRows } from '@/server/store/copy/rows';
import { readShapes } from '@/server/store/database/shapes';
import { applied } from '@/server/store/migrate';
import type { Database } from '@/server/store/tables';
import { renameDurably } from '../secrets/key-file';
import { asFileError, removingAfter } from './files';
import { FORMAT, FORMAT_VERSION, type Header } from './format';

export type Contents = Pick<Header, 'runs' | 'key'>;

/** `snapshot` is a transaction. A path gets its name only once the file is whole and on disk. */
export async function writeBackup(
  snapshot: Database,
  to: string | Writable,
  contents: Contents,
): Promise<Counts> {
  const counts: Counts = {};
  const send = (output: Writable): Promise<void> =>
    pipeline(lines(snapshot, contents, counts), createGzip(), output);
  try {
    await (typeof to === 'string' ? intoFile(to, send) : send(to));
    return counts;
  } catch (error) {
    throw asFileError(error, typeof to === 'string' ? to : 'standard output');
  }
}

async function intoFile(path: string, send: (output: Writable) => Promise<void>): Promise<void> {
  if (!isReplaceable(path)) throw new MibdeckError('would-overwrite', { path });
  const partial = `${path}.${randomBytes(4).toString('hex')}.partial`;
  const fd = fs.openSync(partial, 'wx', 0o600);
  await removingAfter(partial, async () => {
    await send(fs.createWriteStream(partial, { fd, flush: true }));
    renameDurably(partial, path);
  });
}

/** A slip of the hand must not replace the database, its key or a device. */
function isReplaceable(path: string): boolean {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) return !stats;
  if (stats.size === 0) return true;
  const start = Buffer.alloc(512);
  const fd = fs.openSync(path, 'r');
  try {
    const read = start.subarray(0, fs.readSync(fd, start));
    return gunzipSync(read, { finishFlush: constants.Z_SYNC_FLUSH }).includes(FORMAT);
  } catch {
    return false;
  } finally {
    fs.closeSync(fd);
  }
}

async function* lines(db: Database, contents: Contents, counts: Counts): AsyncGenerator<string> {
  const hash = createHash('sha256');
  const toText = (values: readonly unknown[]): string => {
    const text = values.map((value) => `${JSON.stringify(value)}\n`).join('');
    hash.update(text);
    return text;
  };
  const header: Header = {
    format: FORMAT,
    version: FORMAT_VERSION,
    mibdeck: version,
    createdAt: new Date().toISOString(),
    migrations: (await applied(db)).sort(),
    ...contents,
  };
  yield toText([header]);
  for (const table of tablesIn(await readShapes(db), contents)) {
    yield toText([{ table: table.name, columns: table.columns.map(({ name }) => name) }]);
    let count = 0;
    for await (const rows of readRows(db, table, dataFilter(table))) {
      count += rows.length;
      yield toText(rows);
    }
    counts[table.name] = count;
  }
  yield toText([{ sha256: hash.copy().digest('hex') }]);
}
