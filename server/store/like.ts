import { type RawBuilder, sql } from 'kysely';

const escaped = (text: string): string => text.replace(/[!%_]/g, '!$&');

function like(column: string, pattern: string): RawBuilder<boolean> {
  return sql`${sql.ref(column)} like ${pattern} escape '!'`;
}

/** Only SQLite ignores case here, so the column and the text must be folded alike. */
export function contains(column: string, text: string): RawBuilder<boolean> {
  return like(column, `%${escaped(text)}%`);
}

export function startsWith(column: string, text: string): RawBuilder<boolean> {
  return like(column, `${escaped(text)}%`);
}
