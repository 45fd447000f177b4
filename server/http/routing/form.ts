import { pipeline } from 'node:stream/promises';
import { MibdeckError } from '@/lib/errors';
import { openForm } from './multipart';
import { type BodyRules, withStreamedBody } from './streamed-body';

const FIELD_LIMITS = { fields: 16, fieldSize: 4096 };

interface Form {
  files: { field: string; name: string; bytes: Buffer }[];
  fields: Map<string, string>;
}

/** A whole form, in memory. Node's own `formData` takes several times as long over a large file. */
export function readForm(
  request: Request,
  { limit, tooLarge }: Omit<BodyRules, 'cutShort'>,
): Promise<Form> {
  const cutShort = (): MibdeckError => new MibdeckError('not-an-upload');
  const parser = openForm(request.headers.get('Content-Type') ?? '', FIELD_LIMITS);
  const form: Form = { files: [], fields: new Map() };
  parser.on('field', (field, value) => form.fields.set(field, value));
  parser.on('file', (field, stream, { filename: name = '' }) => {
    const pieces: Buffer[] = [];
    stream.on('data', (piece: Buffer) => pieces.push(piece));
    stream.on('end', () => form.files.push({ field, name, bytes: Buffer.concat(pieces) }));
    // The parser reports the same failure.
    stream.on('error', () => {});
  });

  async function* withinLimit(body: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    let received = 0;
    for await (const piece of body) {
      received += piece.length;
      if (received > limit) throw tooLarge();
      yield piece;
    }
  }

  return withStreamedBody(request, { limit, tooLarge, cutShort }, async (body) => {
    await pipeline(withinLimit(body), parser).catch((error: unknown) => {
      throw error instanceof MibdeckError ? error : cutShort();
    });
    return form;
  });
}
