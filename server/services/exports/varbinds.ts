import type { ExportFormat } from '@/lib/api/export';
import type { Varbind } from '@/lib/value';
import type { DisplayOptions } from '@/server/mib/display/charset';
import { describeVarbind } from '@/server/mib/display/describe';
import type { Mib } from '@/server/mib/tree';
import { formatVarbind, OUTPUT_ENCODING, readOutputLetters } from '@/server/netsnmp/output';
import { formatSnmprecLine } from '@/server/netsnmp/saved-walk/snmprec-line';
import { csvFile } from './csv';
import { jsonFile } from './json';

const CSV_COLUMNS = ['oid', 'module', 'name', 'index', 'type', 'value', 'raw'] as const;
const NAME_PART_CHARACTERS = 48;

export interface ExportedFile {
  name: string;
  mediaType: string;
  contents: AsyncGenerator<Uint8Array, void>;
}

export interface PlacedVarbind {
  position: number;
  varbind: Varbind;
}

/** A run or a snapshot. */
interface Source {
  /** The file is named after these, and after the time. */
  titles: string[];
  takenAt: string;
  /** Goes before the rows, in JSON. */
  head: object;
  mib: Mib;
  display: DisplayOptions;
  batches: AsyncIterable<PlacedVarbind[]>;
}

/** `output` has the letters of Net-SNMP's `-O`, for the formats of `snmpwalk`. */
export function exportVarbinds(source: Source, format: ExportFormat, output = ''): ExportedFile {
  const { head, mib, display, batches } = source;
  const stem = stemOf(source);
  switch (format) {
    case 'csv': {
      const contents = csvFile(CSV_COLUMNS, batches, ({ varbind }) => {
        const row = describeVarbind(mib, varbind, display);
        return CSV_COLUMNS.map((column) => row[column]);
      });
      return { name: `${stem}.csv`, mediaType: 'text/csv; charset=utf-8', contents };
    }
    case 'json': {
      const contents = jsonFile(head, 'rows', batches, ({ position, varbind }) =>
        JSON.stringify({ position, ...describeVarbind(mib, varbind, display) }),
      );
      return { name: `${stem}.json`, mediaType: 'application/json', contents };
    }
    case 'snmpwalk':
    case 'snmpwalk-numeric': {
      const options = readOutputLetters(output);
      if (format === 'snmpwalk-numeric') options.oidFormat = 'numeric';
      const contents = textFile(batches, OUTPUT_ENCODING, (varbind) =>
        formatVarbind(mib, varbind, options),
      );
      return { name: `${stem}.txt`, mediaType: 'text/plain', contents };
    }
    case 'snmprec': {
      const contents = textFile(batches, 'latin1', formatSnmprecLine);
      return { name: `${stem}.snmprec`, mediaType: 'text/plain', contents };
    }
  }
}

async function* textFile(
  batches: Source['batches'],
  encoding: BufferEncoding,
  toLine: (varbind: Varbind) => string,
): ExportedFile['contents'] {
  for await (const rows of batches) {
    if (rows.length === 0) continue;
    yield Buffer.from(rows.map(({ varbind }) => `${toLine(varbind)}\n`).join(''), encoding);
  }
}

/** Safe in a header, a shell and any file system, whatever the agent is called. */
function stemOf({ titles, takenAt }: Source): string {
  const time = `${takenAt.slice(0, 19).replace(/[-:]/g, '')}Z`;
  const words = titles.map((text) =>
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/[^A-Za-z\d]+/g, '-')
      .slice(0, NAME_PART_CHARACTERS)
      .replace(/^-|-$/g, ''),
  );
  return [...words.filter(Boolean), time].join('_');
}
