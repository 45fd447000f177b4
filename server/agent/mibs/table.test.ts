import { describe, expect, it } from 'vitest';
import { ERROR_STATUSES } from '@/lib/error-status';
import { EXAMPLE, oid } from '@/test/snmp';
import { contextOf } from '../context/context';
import { mergedObjects } from '../objects';
import { variable } from './scalar';
import { integer, numberOf } from './syntax';
import { table } from './table';

interface Row {
  id: number;
  size?: number;
  status: number;
}

/** Column 2 is needed for a row to be ready, and 3 is the RowStatus. Saving `9.0` always fails. */
function startTable(...initial: Row[]) {
  const rows = new Set(initial);
  const changed: number[] = [];
  const objects = table<Row>({
    entry: EXAMPLE,
    rows: () => rows,
    index: ({ id }) => [id],
    columns: {
      1: { read: ({ id }) => integer(id) },
      2: {
        read: ({ size }) => (size === undefined ? undefined : integer(size)),
        syntax: { type: 'Integer', range: [1, 99] },
        write: (row, value) => void (row.size = numberOf(value)),
      },
    },
    check: ({ size }) => (size === 13 ? 'inconsistentValue' : undefined),
    onChange: ({ id }) => void changed.push(id),
    rowStatus: {
      column: 3,
      create: ([id, ...rest]) => (id && rest.length === 0 ? { id, status: 0 } : undefined),
      isReady: ({ size }) => size !== undefined,
      add: (row) => void rows.add(row),
      remove: (row) => void rows.delete(row),
      maxRows: 3,
    },
  });
  const failing = variable([...EXAMPLE, 9], integer(0), { type: 'Integer' }, () => {
    throw new Error('The disk is full.');
  });
  const context = contextOf(mergedObjects(objects, failing));

  /** Takes writes as `COLUMN.ROW=VALUE`. */
  async function set(writes: string): Promise<string> {
    const varbinds = writes.split(' ').map((write) => {
      const [name, value] = write.split('=');
      return { oid: [...EXAMPLE, ...oid(name!)], value: integer(Number(value)) };
    });
    const pdu = {
      type: 'SetRequest',
      requestId: 1,
      errorStatus: 0,
      errorIndex: 0,
      varbinds,
    } as const;
    const response = await context({ pdu, version: '2c', room: 1000, blocklist: [] });
    return `${ERROR_STATUSES[response!.errorStatus]} ${response!.errorIndex}`;
  }

  function walk(): string {
    const next = objects.after([]);
    const cells: string[] = [];
    for (let cell = next(); cell; cell = next()) {
      cells.push(`${cell.oid.slice(-2).join('.')}=${numberOf(cell.value)}`);
    }
    return cells.join(' ');
  }
  return { set, walk, changed };
}

const twoRows = (): Row[] => [
  { id: 7, status: 3 },
  { id: 1, size: 5, status: 1 },
];
const UNCHANGED = '1.1=1 1.7=7 2.1=5 3.1=1 3.7=3';

describe('a table with a RowStatus (RFC 2579)', () => {
  it('creates a row in one SET, in any order of its columns', async () => {
    const { set, walk, changed } = startTable();
    expect(await set('3.4=4 2.4=8')).toBe('noError 0');
    expect([walk(), changed]).toEqual(['1.4=4 2.4=8 3.4=1', [4]]);
  });

  it('creates a row in steps, and destroys it', async () => {
    const { set, walk } = startTable();
    const states = [];
    for (const writes of ['3.4=5', '2.4=8', '3.4=1', '3.4=2', '3.4=6', '3.4=6']) {
      expect(await set(writes)).toBe('noError 0');
      states.push(walk().split(' ').at(-1));
    }
    expect(states).toEqual(['3.4=3', '3.4=2', '3.4=1', '3.4=2', '', '']);
  });

  it.each([
    ['1.1=2', 'notWritable 1'],
    ['3.1=3', 'wrongValue 1'],
    ['2.0=100', 'wrongValue 1'],
    ['3.0=4', 'noCreation 1'],
    ['2.4=8', 'inconsistentName 1'],
    ['3.4=4', 'inconsistentValue 1'],
    ['2.4=8 3.4=1', 'inconsistentValue 2'],
    ['3.1=4', 'inconsistentValue 1'],
    ['3.1=5', 'inconsistentValue 1'],
    ['3.7=1', 'inconsistentValue 1'],
    ['2.7=9 2.1=13', 'inconsistentValue 2'],
    ['3.4=5 3.5=5', 'resourceUnavailable 2'],
    ['2.1=6 3.7=6 3.4=5 9.0=1', 'commitFailed 4'],
  ])('answers %s with %s, and changes nothing', async (writes, outcome) => {
    const { set, walk, changed } = startTable(...twoRows());
    expect(await set(writes)).toBe(outcome);
    expect([walk(), changed]).toEqual([UNCHANGED, []]);
  });
});
