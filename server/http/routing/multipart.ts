import { on } from 'node:events';
import { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import busboy, { type Busboy, type FileInfo, type Limits } from 'busboy';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import type { IncomingFile } from '@/server/services/library/spool';

/** The files, and a header for each. */
const BODY_BYTES = LIMITS.importBytes + LIMITS.importFiles * 1024;

/** The files of a form, as they arrive. Each must be read to its end before the next. */
export async function* filesOf({ headers, body }: Request): AsyncGenerator<IncomingFile> {
  const tooLarge = new MibdeckError('import-too-large', { limit: LIMITS.importBytes });
  if (Number(headers.get('Content-Length')) > BODY_BYTES) throw tooLarge;
  const form = openForm(headers.get('Content-Type') ?? '', { fields: 0 });
  if (!body) throw new MibdeckError('not-an-upload');

  const source = Readable.fromWeb(body as ReadableStream);
  const parts = on(form, 'file', { close: ['close'] });
  let received = 0;
  // A file that is still waiting its turn has no reader to hear that the form broke off.
  form.on('error', () => {}).on('file', (_field, stream) => stream.on('error', () => {}));
  source.on('error', (error) => form.destroy(error)).pipe(form);
  source.on('data', (chunk: Uint8Array) => {
    if ((received += chunk.length) > BODY_BYTES) form.destroy(tooLarge);
  });
  try {
    for await (const part of worded(parts)) {
      const [, stream, { filename }] = part as [string, Readable, Partial<FileInfo>];
      yield { file: filename?.slice(-256) || 'unnamed', content: worded<Uint8Array>(stream) };
    }
  } finally {
    // A browser reads a refusal only once it has sent everything.
    source.unpipe(form).resume();
  }
}

export function openForm(type: string, limits: Limits): Busboy {
  try {
    const headers = { 'content-type': type };
    return busboy({ headers, preservePath: true, defParamCharset: 'utf8', limits });
  } catch {
    throw new MibdeckError('not-an-upload');
  }
}

async function* worded<Item>(items: AsyncIterable<Item>): AsyncGenerator<Item> {
  try {
    yield* items;
  } catch (error) {
    throw error instanceof MibdeckError ? error : new MibdeckError('not-an-upload');
  }
}
