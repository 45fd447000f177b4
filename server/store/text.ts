/** PostgreSQL keeps no NUL in text. */
export const storable = (text: string): string => text.replaceAll('\0', '\ufffd');

/** Names that differ only in case are one name. The two databases fold case differently. */
export const nameKey = (name: string): string => name.normalize().toLowerCase();

/** Any text, as a search compares it. */
export const folded = (text: string): string => nameKey(storable(text));

export function searchWords(search = ''): string[] {
  return nameKey(search).split(/\s+/).filter(Boolean);
}
