import type { NewRow } from '@/lib/api/changes';
import type { TableLayout } from '@/lib/api/tables';
import { setCall, type ToolCall } from '@/lib/shell/copy-as';
import type { Value } from '@/lib/value';
import type { Charset } from '@/lib/values/charsets';
import { rawValue } from '@/lib/values/editable';
import { arcsOf, layOut } from '@/lib/values/index-layout';
import { parseValue } from '@/lib/values/parse';
import { codecFor } from '../field/codec';

const CREATE_AND_GO: Value = { type: 'Integer', value: 4 };
const DESTROY: Value = { type: 'Integer', value: 6 };

type Cell = [column: string | undefined, value: Value];

function cellsCall(instance: string, cells: Cell[]): ToolCall | undefined {
  if (cells.some(([column]) => column === undefined)) return undefined;
  return setCall(
    cells.map(([column, value]) => {
      const raw = rawValue(value);
      return { oid: `${column}.${instance}`, wanted: { type: value.type, value: raw, raw } };
    }),
  );
}

export function deleteRowCall(layout: TableLayout, instance: string): ToolCall | undefined {
  return cellsCall(instance, [[layout.rowStatus, DESTROY]]);
}

/** One createAndGo. Nothing while a value cannot be read. */
export function newRowCall(
  layout: TableLayout,
  { index, cells, checks }: NewRow,
  charset?: Charset,
): ToolCall | undefined {
  // Building a codec is slow, and every character set agrees on ASCII.
  const isAscii = [...index, ...cells].every(({ input }) => /^[ -~]*$/.test(input));
  const options = { ...(!isAscii && codecFor(charset)), checks };
  try {
    const arcs = layout.index.flatMap((part, at) =>
      layOut(part, arcsOf(part, parseValue(index[at]!, part.syntax, options))),
    );
    const filled = cells.map((cell): Cell => {
      const column = layout.columns.find(({ oid }) => oid === cell.column);
      return [cell.column, parseValue(cell, column?.syntax, options)];
    });
    if (arcs.length === 0) return undefined;
    return cellsCall(arcs.join('.'), [[layout.rowStatus, CREATE_AND_GO], ...filled]);
  } catch {
    return undefined;
  }
}
