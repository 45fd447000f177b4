import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { Parser } from 'csv-parse';
import { CsvError, parse } from 'csv-parse/sync';
import { withoutFormulaGuard } from '@/lib/csv';
import { MibdeckError } from '@/lib/errors';
import { type Candidate, type Candidates, checkRowCount } from '../candidates';
import { bare, fieldFor, type FieldName, type Fields, isSecret } from '../fields';

const DELIMITERS = [',', ';', '\t', '|'];
const LINES_ABOVE_HEADER = 50;
const HEADER_LENGTH = 16_384;
const PIECE_LENGTH = 16_384;
const NAMING: readonly (FieldName | undefined)[] = ['name', 'address', 'host'];
const OPTIONS = { relax_column_count: true, relax_quotes: true, trim: true } as const;

const TOO_MANY_CELLS =
  'The row has more cells than the header. Put quotation marks round a cell that holds the separator.';

interface Header {
  line: number;
  delimiter: string;
  headings: string[];
  known: number;
}

export async function readCsv(text: string): Promise<Candidates> {
  const top = text.split('\n', LINES_ABOVE_HEADER);
  const { line, delimiter, headings } = findHeader(top);
  const columns = columnsOf(headings);
  const unknown = new Set(headings.filter((heading, at) => heading && !columns[at]));
  const agents: Candidate[] = [];

  const body = text.slice(top.slice(0, line).join('\n').length + 1);
  await eachRow(body, delimiter, line, (cells, line) => {
    // Sheets that were pasted together repeat their header.
    if (headings.every((heading, at) => heading === (cells[at] ?? ''))) return;
    const fields: Fields = {};
    for (const [at, cell] of cells.slice(0, headings.length).entries()) {
      const name = columns[at];
      if (cell.trim() === '') continue;
      if (name) fields[name] = isSecret(name) ? cell : withoutFormulaGuard(cell).trim();
      else if (!headings[at]) unknown.add(`column ${at + 1}`);
    }
    // Its cells may have slipped, and put a secret where a name belongs.
    const hasSlipped = cells.slice(headings.length).some(Boolean);
    agents.push(hasSlipped ? { line, fields: {}, fault: TOO_MANY_CELLS } : { line, fields });
    checkRowCount(agents.length);
  });
  return { agents, credentialSets: [], unknownColumns: [...unknown], notices: [] };
}

/** The line and separator that give the most known columns, which passes over a title or `sep=`. */
function findHeader(lines: string[]): Header {
  const declared = /^"?sep=(.)/i.exec(lines[0] ?? '')?.[1];
  let best: Header | undefined;
  for (const [at, text] of lines.entries()) {
    for (const delimiter of declared ? [declared, ...DELIMITERS] : DELIMITERS) {
      const headings = cellsOf(text.slice(0, HEADER_LENGTH), delimiter);
      const fields = new Set(headings.map(fieldFor).filter(Boolean));
      const isBetter = fields.size > (best?.known ?? 0) && NAMING.some((name) => fields.has(name));
      if (isBetter) best = { line: at + 1, delimiter, headings, known: fields.size };
    }
    if (best && best.known > 1) break;
  }
  // One known word among many is more likely a row of data, whose other cells may be secrets.
  if (!best || (best.known === 1 && !best.headings.some(namesAddress))) {
    throw new MibdeckError('agent-file-no-header');
  }
  return best;
}

function namesAddress(heading: string): boolean {
  return fieldFor(heading) === 'address' || fieldFor(heading) === 'host';
}

function cellsOf(line: string, delimiter: string): string[] {
  try {
    return parse(line, { ...OPTIONS, delimiter })[0] ?? [];
  } catch (error) {
    if (error instanceof CsvError) return [];
    throw error;
  }
}

/** Of two headings with one meaning, our own or else the first is read, and the other is unknown. */
function columnsOf(headings: string[]): (FieldName | undefined)[] {
  const keys = headings.map(bare);
  const columns = headings.map(fieldFor);
  return columns.map((name, at) => {
    if (!name) return undefined;
    if (keys.indexOf(keys[at]!) < at) {
      throw new MibdeckError('agent-file-column-twice', { heading: headings[at]! });
    }
    const own = keys.indexOf(bare(name));
    return at === (own >= 0 ? own : columns.indexOf(name)) ? name : undefined;
  });
}

/** Gives each row that is not empty, with the line that it begins on. */
async function eachRow(
  body: string,
  delimiter: string,
  linesAbove: number,
  take: (cells: string[], line: number) => void,
): Promise<void> {
  let line = linesAbove + 1;
  try {
    const parser = new Parser({
      ...OPTIONS,
      delimiter,
      record_delimiter: '\n',
      on_record: (cells: string[], { lines }) => {
        if (cells.some((cell) => cell.trim())) take(cells, line);
        line = linesAbove + lines + 1;
        return null;
      },
    });
    await pipeline(piecesOf(body), parser.resume());
  } catch (error) {
    // The parser's own message quotes the cell.
    throw error instanceof CsvError ? new MibdeckError('agent-file-bad-quote', { line }) : error;
  }
}

/** Others are served between them. They end with a line, so that no character is cut in two. */
async function* piecesOf(text: string): AsyncGenerator<string> {
  for (let start = 0; start < text.length;) {
    const end = text.indexOf('\n', start + PIECE_LENGTH) + 1 || text.length;
    await setImmediate();
    yield text.slice(start, end);
    start = end;
  }
}
