import { onDemand } from './on-demand';
import type { Reply } from './replies';

const MEDIA_TYPES = { csv: 'text/csv; charset=utf-8', json: 'application/json' };

interface Download {
  name: string;
  mediaType: string;
  contents: string | AsyncGenerator<Uint8Array, void>;
}

/** A file for the browser to save. */
export function download(description: string): Reply<Download> {
  return {
    responses: { 200: { description } },
    send: (context, { name, mediaType, contents }) =>
      context.body(typeof contents === 'string' ? contents : onDemand(contents), 200, {
        'Content-Type': mediaType,
        'Content-Disposition': `attachment; filename="${name}"`,
      }),
  };
}

/** A file whose name ends in today's date. */
export function datedFile(
  stem: string,
  format: keyof typeof MEDIA_TYPES,
  contents: Download['contents'],
): Download {
  const day = new Date().toISOString().slice(0, 10);
  return { name: `${stem}-${day}.${format}`, mediaType: MEDIA_TYPES[format], contents };
}
