import { createHash } from 'node:crypto';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { MibdeckError } from '@/lib/errors';
import { clearTables, insertRows, type Row } from '@/server/store/copy/rows';
import { readShapes, type TableShape } from '@/server/store/database/shapes';
import { migrate, MIGRATIONS } from '@/server/store/migrate';
import type { Database } from '@/server/store/tables';
import { FORMAT, FORMAT_VERSION, type Header, headerSchema, lineSchema } from './format';

const LF = 0x0a;
const GZIP_START = 0x1f;
const BATCH_BYTES = 1 << 20;
const HEADER_BYTES = 1 << 16;
/** Above the largest row, a MIB file with its parse, and below what a string can hold. */
const LINE_BYTES = 1 << 28;

const damaged = (cause: string): MibdeckError => new MibdeckError('backup-damaged', { cause });

/** Checks the whole of a backup while loading it into an empty database, then migrates that. */
export async function loadBackup(input: Readable, staging: Database): Promise<Header> {
  const lines = readLines(input);
  try {
    const first = await lines.next();
    if (first.done) throw new MibdeckError('not-a-backup');
    const header = parseHeader(first.value);
    const known = Object.entries(MIGRATIONS).filter(([name]) => header.migrations.includes(name));
    await migrate(staging, Object.fromEntries(known));
    await staging.transaction().execute((db) => loadTables(db, first.value, lines));
    await migrate(staging);
    return header;
  } finally {
    await lines.return(undefined);
  }
}

function parseHeader(line: Buffer): Header {
  const value = parseJson(line) as Partial<Record<keyof Header, unknown>> | undefined;
  if (value?.format !== FORMAT) throw new MibdeckError('not-a-backup');
  if (typeof value.version === 'number' && value.version > FORMAT_VERSION) {
    throw new MibdeckError('backup-too-new', { cause: `format ${value.version}` });
  }
  const { data: header } = headerSchema.safeParse(value);
  if (!header) throw damaged('its header cannot be read');
  const unknown = header.migrations.find((name) => !Object.hasOwn(MIGRATIONS, name));
  if (unknown === undefined) return header;
  throw new MibdeckError('backup-too-new', { cause: `migration ${JSON.stringify(unknown)}` });
}

async function loadTables(
  db: Database,
  header: Buffer,
  lines: AsyncIterable<Buffer>,
): Promise<void> {
  const shapes = await readShapes(db);
  await clearTables(db, shapes);
  const hash = createHash('sha256').update(header);
  let table: TableShape | undefined;
  let rows: Row[] = [];
  let bytes = 0;
  let hasEnded = false;
  const flush = async (): Promise<void> => {
    if (table) await insertChecked(db, table, rows);
    rows = [];
    bytes = 0;
  };

  for await (const line of lines) {
    const { data } = lineSchema.safeParse(parseJson(line));
    if (!data || hasEnded) throw damaged('a line cannot be read');
    if (Array.isArray(data)) {
      if (data.length !== table?.columns.length) throw damaged('a row does not fit its table');
      rows.push(data);
      bytes += line.length;
      if (bytes > BATCH_BYTES) await flush();
    } else if ('table' in data) {
      await flush();
      table = findTable(shapes, data.table, data.columns);
    } else {
      if (data.sha256 !== hash.copy().digest('hex')) throw damaged('its checksum does not match');
      await flush();
      hasEnded = true;
    }
    hash.update(line);
  }
  if (!hasEnded) throw new MibdeckError('backup-cut');
}

function findTable(shapes: readonly TableShape[], name: string, names: string[]): TableShape {
  const shape = shapes.find((table) => table.name === name);
  const columns = names.flatMap((it) => shape?.columns.find((column) => column.name === it) ?? []);
  if (shape && columns.length === names.length) return { ...shape, columns };
  throw damaged(`the table ${JSON.stringify(name)} does not fit its migrations`);
}

async function insertChecked(db: Database, table: TableShape, rows: Row[]): Promise<void> {
  try {
    await insertRows(db, table, rows);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code?.startsWith('SQLITE_CONSTRAINT') ? damaged(message) : error;
  }
}

function parseJson(line: Buffer): unknown {
  try {
    return JSON.parse(line.toString());
  } catch {
    return undefined;
  }
}

/** Each with its line end. A backup that a browser or a person has unzipped reads the same. */
async function* readLines(input: Readable): AsyncGenerator<Buffer> {
  let parts: Buffer[] = [];
  let length = 0;
  let isHeader = true;
  for await (const chunk of unzipped(input)) {
    let start = 0;
    for (let end = chunk.indexOf(LF); end >= 0; end = chunk.indexOf(LF, start)) {
      yield Buffer.concat([...parts, chunk.subarray(start, end + 1)]);
      start = end + 1;
      parts = [];
      length = 0;
      isHeader = false;
    }
    parts.push(chunk.subarray(start));
    length += chunk.length - start;
    if (isHeader && length > HEADER_BYTES) throw new MibdeckError('not-a-backup');
    if (length > LINE_BYTES) throw damaged('a line does not end');
  }
}

async function* unzipped(input: Readable): AsyncGenerator<Buffer> {
  const chunks = input[Symbol.asyncIterator]() as AsyncIterableIterator<Buffer>;
  const first = await chunks.next();
  if (first.done) return;
  async function* whole(start: Buffer): AsyncGenerator<Buffer> {
    yield start;
    yield* chunks;
  }
  const bytes = whole(first.value);
  try {
    yield* first.value[0] === GZIP_START ? pipeline(bytes, createGunzip(), () => {}) : bytes;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'Z_BUF_ERROR') throw new MibdeckError('backup-cut');
    throw code?.startsWith('Z_') ? damaged(message) : error;
  } finally {
    input.destroy();
  }
}
