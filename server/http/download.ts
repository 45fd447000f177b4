const MEDIA_TYPES = { csv: 'text/csv; charset=utf-8', json: 'application/json' };

/** The headers of a file to save, whose name ends in today's date. */
export function downloadHeaders(stem: string, format: 'csv' | 'json'): Record<string, string> {
  const day = new Date().toISOString().slice(0, 10);
  return headersOf(`${stem}-${day}.${format}`, MEDIA_TYPES[format]);
}

function headersOf(name: string, mediaType: string): Record<string, string> {
  return { 'Content-Type': mediaType, 'Content-Disposition': `attachment; filename="${name}"` };
}
