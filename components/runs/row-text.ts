import type { Row } from '@/lib/api/runs';
import { QUIRKS } from '@/lib/quirks';

const EXCEPTIONS: Partial<Record<string, string>> = {
  noSuchObject: 'The agent has no such object.',
  noSuchInstance: 'The agent has this object, but no such instance.',
  endOfMibView: 'The agent has nothing after this OID.',
};

/** What it means when an agent sent an exception in place of a value. */
export function exceptionText({ type }: Row): string | undefined {
  return EXCEPTIONS[type];
}

export function quirkTexts({ quirks = [] }: Pick<Row, 'quirks'>): string[] {
  const texts: Partial<Record<string, string>> = QUIRKS;
  return quirks.map((code) => texts[code] ?? code);
}

export function rowName({ name, index, oid }: Row): string {
  if (!name) return oid;
  return index ? `${name}.${index}` : name;
}
