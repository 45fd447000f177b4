import type { Row } from './runs';

/** The words of a filter or a search, in the one form that equal queries share. */
export function queryWords(query: string): string[] {
  return [...new Set(query.toLowerCase().match(/\S+/g))].sort();
}

/** Names and OIDs count as people paste them, with the module and the leading dot. */
export function holdsWords(row: Omit<Row, 'position'>, words: readonly string[]): boolean {
  const { module, name, index, oid, type, syntax = '', value } = row;
  const qualified = module ? `${module}::${name}` : name;
  const text = `${qualified}.${index} .${oid} ${type} ${syntax} ${value}`.toLowerCase();
  return words.every((word) => text.includes(word));
}
