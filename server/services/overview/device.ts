import { hasCode, MibdeckError } from '@/lib/errors';
import { arcsOf } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import type { Charset } from '@/lib/values/charsets';
import type { Mib } from '@/server/mib/tree';
import type { Session } from '@/server/snmp/session/session';
import { walkColumns } from '@/server/snmp/walk/columns';
import type { TimeSlices } from '../time-slices';
import { Cells } from './cells';

export interface Device {
  session: Session;
  charset: Charset;
  mib: Mib;
  slices: TimeSlices;
  cellLimit: number;
  signal: AbortSignal;
}

/** Dotted OIDs of columns that share an index, by name. They may be of several tables. */
type Columns<Name extends string> = Record<Name, string>;

/** Gives rows in batches. From a device that is out of order, a row may come a second time. */
async function* readRows<Name extends string>(
  device: Device,
  columns: Columns<Name>,
  unordered = false,
): AsyncGenerator<Cells<Name>[], void> {
  const { session, charset, slices, cellLimit, signal } = device;
  const names = Object.keys(columns) as Name[];
  const roots = names.map((name) => arcsOf(columns[name]));
  let room = Math.floor(cellLimit / names.length);
  try {
    for await (const rows of walkColumns(session, roots, { signal, unordered })) {
      await slices.share();
      yield rows.slice(0, room).map(({ index, cells }) => {
        const varbinds: Partial<Record<Name, Varbind>> = {};
        names.forEach((name, at) => (varbinds[name] = cells[at]));
        return new Cells(index, varbinds, charset);
      });
      room -= rows.length;
      if (room < 0) throw new MibdeckError('table-too-large', { limit: cellLimit });
    }
  } catch (error) {
    if (unordered || !hasCode(error, 'oid-not-increasing')) throw error;
    yield* readRows(device, columns, true);
  }
}

/** A table that another is looked up in, by its rows' keys. */
export async function readAll<Name extends string>(
  device: Device,
  columns: Columns<Name>,
): Promise<Map<string, Cells<Name>>> {
  const all = new Map<string, Cells<Name>>();
  for await (const rows of readRows(device, columns)) for (const row of rows) all.set(row.key, row);
  return all;
}

export const tableOf = (column: string): string => column.split('.').slice(0, -2).join('.');

/** Reads a table into a section's rows, and tells whether it had any. */
export async function* mapRows<Name extends string, Row>(
  device: Device,
  columns: Columns<Name>,
  toRow: (cells: Cells<Name>) => Row | undefined,
): AsyncGenerator<{ rows: Row[]; table: string }, boolean> {
  const table = tableOf(Object.values<string>(columns)[0]!);
  let hasRows = false;
  for await (const batch of readRows(device, columns)) {
    const rows = batch.flatMap((cells) => toRow(cells) ?? []);
    if (rows.length === 0) continue;
    hasRows = true;
    yield { rows, table };
  }
  return hasRows;
}

/** For what only adds to a section, which is worth showing without it. */
export function readExtra<Name extends string>(
  device: Device,
  columns: Columns<Name>,
): Promise<Map<string, Cells<Name>>> {
  return readAll(device, columns).catch((error: unknown) => {
    if (!(error instanceof MibdeckError) || device.signal.aborted) throw error;
    return new Map<string, Cells<Name>>();
  });
}
