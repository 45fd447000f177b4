import type { User } from '@/lib/api/account';
import type { Row } from '@/lib/api/runs';
import type { Trap, TrapExport, TrapPage } from '@/lib/api/traps';
import { csvFile } from '../exports/csv';
import { jsonFile } from '../exports/json';
import type { Traps } from './traps';

const TRAPS_AT_ONCE = 250;

const CSV_COLUMNS: Record<string, (trap: Trap) => string | number | undefined> = {
  id: ({ id }) => id,
  last: ({ lastAt }) => lastAt,
  first: ({ firstAt }) => firstAt,
  count: ({ count }) => count,
  agent: ({ agent }) => agent?.name,
  source: ({ source }) => source,
  origin: ({ origin }) => origin,
  kind: ({ kind }) => kind,
  version: ({ version }) => version,
  notification: ({ name }) => name,
  oid: ({ oid }) => oid,
  values: ({ varbinds }) => varbinds.map(inWords).join('; '),
  acknowledged: ({ acknowledged }) => acknowledged?.at,
  'acknowledged by': ({ acknowledged }) => acknowledged?.by,
};

/** Those that match, newest first. A bad filter is refused before the download begins. */
export async function exportTraps(
  traps: Traps,
  user: User,
  { format, ...filter }: TrapExport,
): Promise<AsyncGenerator<Uint8Array, void>> {
  const read = (before?: string): Promise<TrapPage> =>
    traps.page(user, { ...filter, before, limit: TRAPS_AT_ONCE }, Infinity);
  let page = await read();
  async function* batches(): AsyncGenerator<Trap[]> {
    yield page.traps;
    while (page.next) {
      page = await read(page.next);
      yield page.traps;
    }
  }

  if (format === 'json') return jsonFile({}, 'traps', batches());
  const cells = Object.values(CSV_COLUMNS);
  return csvFile(Object.keys(CSV_COLUMNS), batches(), (trap) => cells.map((cell) => cell(trap)));
}

function inWords({ name, index, value }: Row): string {
  return `${[name, index].filter(Boolean).join('.')} = ${value}`;
}
