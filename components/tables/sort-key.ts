import type { Cell } from '@/lib/api/tables';

/** A hole has none. */
export type SortKey = number | bigint | string | undefined;

/** Makes runs of digits compare by value, by putting each one's length before it. */
export function natural(text: string): string {
  return text
    .toLowerCase()
    .replace(/0*(\d+)/g, (_, digits: string) => String(digits.length).padStart(3, '0') + digits);
}

export function sortKey(cell: Cell | null): SortKey {
  if (!cell) return undefined;
  const { type, value, raw } = cell;
  if (type === 'ObjectIdentifier') return natural(raw);
  if (type === 'IpAddress') return natural(value);
  if (type === 'OctetString' || type === 'Opaque') {
    const hex = raw.replace(/[^\da-f]/gi, '').toLowerCase();
    // Text has at most a character for each byte. Addresses and dates do not, and sort by bytes.
    const isBinary =
      /^[\da-f]*[:.-][\da-f:.,%+ -]*$/i.test(value) &&
      (value.length * 2 > hex.length || value.includes('::'));
    return isBinary ? ` ${String(hex.length).padStart(6, '0')}${hex}` : natural(value);
  }
  if (raw === '') return undefined;
  if (/^-?\d{16,}$/.test(raw)) return BigInt(raw);
  return Number.isNaN(Number(raw)) ? natural(value) : Number(raw);
}

/** Numbers come before text, and holes last in either direction. */
export function compareKeys(a: SortKey, b: SortKey, descending: boolean): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
  const byKind = Number(typeof a === 'string') - Number(typeof b === 'string');
  const order = byKind || Number(a > b) - Number(a < b);
  return descending ? -order : order;
}
