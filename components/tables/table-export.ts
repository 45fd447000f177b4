import { BYTE_ORDER_MARK, CSV_OPTIONS, csvCell } from '@/lib/csv';
import type { Field } from './fields';
import type { ReadRow } from './read/reading';
import { RATE, type Sheet } from './sheet';

export interface Shown {
  fields: readonly Field[];
  rows: readonly ReadRow[];
  sheet: Sheet;
}

/** An interface's name gets a column of its own, so that the number stays a number. */
function records({ fields, rows, sheet }: Shown): string[][] {
  const named = fields.map((field) => rows.some((row) => sheet.sent(row, field)?.interface));
  return [
    fields.flatMap(({ name }, at) => (named[at] ? [name, `${name} name`] : [name])),
    ...rows.map((row) =>
      fields.flatMap((field, at) => {
        const { value = '', interface: name = '' } = sheet.shown(row, field) ?? {};
        return named[at] ? [value, name] : [value];
      }),
    ),
  ];
}

async function delimited(cells: string[][], delimiter: string): Promise<string> {
  const { stringify } = await import('csv-stringify/browser/esm/sync');
  return stringify(
    cells.map((record) => record.map((text) => csvCell(text))),
    { ...CSV_OPTIONS, quoted_match: /[;\r\n]/, delimiter },
  );
}

export async function csvOf(cells: string[][]): Promise<string> {
  return BYTE_ORDER_MARK + (await delimited(cells, ','));
}

export const toCsv = (shown: Shown): Promise<string> => csvOf(records(shown));

export function toTabbed(shown: Shown): Promise<string> {
  // Not every spreadsheet honours quotes in pasted text, so no cell may hold a separator.
  return delimited(
    records(shown).map((record) => record.map((text) => text.replace(/\s+/g, ' '))),
    '\t',
  );
}

export function toJson({ fields, rows, sheet }: Shown, about: Record<string, string>): string {
  const lines = rows.map((row) => {
    const cells = fields.map((field) => {
      const shown = sheet.shown(row, field);
      if (shown?.type !== RATE) return [field.name, shown] as const;
      return [
        field.name,
        { ...sheet.sent(row, field), rate: shown.raw === '' ? null : Number(shown.raw) },
      ] as const;
    });
    return JSON.stringify({ instance: row.instance, cells: Object.fromEntries(cells) });
  });
  return `{"table":${JSON.stringify(about)},"rows":[\n${lines.join(',\n')}\n]}\n`;
}
