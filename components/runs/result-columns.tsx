import type { ReactNode } from 'react';
import { holdsWords } from '@/lib/api/row-match';
import type { Row } from '@/lib/api/runs';
import type { Column } from '../ui/grid/column';
import { CELL_CHARACTERS } from '../ui/grid/text-cell';
import { Tail } from '../ui/tail';
import { Marked } from '../ui/marked';
import { EditableValue } from './editable-value';
import { QuirkFlag } from './quirk-flag';
import { exceptionText, quirkTexts, rowName } from './row-text';

function nameCell(row: Row, words: readonly string[]): ReactNode {
  const text = rowName(row);
  const end = row.name.length || text.length;
  return (
    <Tail title={`${text}\n${row.oid}`} className="font-mono text-xs">
      <Marked text={text} words={words} end={end} />
      <span className="text-accent-ink">
        <Marked text={text} words={words} start={end} />
      </span>
    </Tail>
  );
}

function valueCell(row: Row, words: readonly string[]): ReactNode {
  const exception = exceptionText(row);
  const quirks = quirkTexts(row).join(' ');
  const value = row.value.slice(0, CELL_CHARACTERS);
  return (
    <>
      {exception || value === '' ? (
        <span className={`truncate text-xs ${exception ? 'text-warn' : 'text-muted italic'}`}>
          {exception ?? 'empty'}
        </span>
      ) : (
        <span title={value} className="truncate font-mono text-xs">
          <Marked text={value} words={words} />
        </span>
      )}
      {quirks && <QuirkFlag text={quirks} />}
    </>
  );
}

/** Long names, such as those indexed by addresses, take some of the values' room. */
export function resultColumns(
  longestName: number,
  sought: readonly string[],
  isNarrow: boolean,
): Column<Row>[] {
  // From 0.8 of the values' width for names of 26 characters, to 2.2 for those of 52.
  const nameShare = Math.min(Math.max(0.8, (longestName - 12) / 18), 2.2);
  const wordsIn = (row: Row): readonly string[] =>
    sought.length > 0 && holdsWords(row, sought) ? sought : [];
  const name: Column<Row> = {
    id: 'name',
    header: 'Name',
    width: 150,
    grow: nameShare,
    cell: (row) => nameCell(row, wordsIn(row)),
  };
  const type: Column<Row> = {
    id: 'type',
    header: 'Type',
    width: 116,
    cell: (row) => (
      <span className="truncate text-xs text-muted">
        <Marked text={row.type} words={wordsIn(row)} />
      </span>
    ),
  };
  const value: Column<Row> = {
    id: 'value',
    header: 'Value',
    width: 120,
    grow: 1,
    cell: (row) => (
      <EditableValue key={row.position} row={row}>
        {valueCell(row, wordsIn(row))}
      </EditableValue>
    ),
  };
  // On a phone, the type is what has to be scrolled to.
  return isNarrow ? [name, { ...value, width: 220 }, type] : [name, type, value];
}
