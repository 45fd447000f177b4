import { expect, test } from 'vitest';
import type { ServerMessage } from '@/lib/api/socket';
import type { TableEvent } from '@/lib/api/tables';
import { TableReader, UNREAD } from './table-reader';

function start() {
  const open = new Map<string, (message: ServerMessage) => void>();
  let state = UNREAD;
  const reader = new TableReader(
    {
      follow: ({ id }, listener) => void open.set(id, listener),
      closeView: (id) => void open.delete(id),
    },
    'test',
    (next) => (state = next),
  );
  const send = (event: TableEvent) =>
    open.forEach((listener, id) => listener({ type: 'table', id, event }));
  return {
    reader,
    open,
    read: () => reader.read({ agentId: 'a', oid: '1', tries: 3 }),
    attempt(attempt: number, instance: string) {
      send({ kind: 'start', attempt, columns: ['1.1.2'] });
      send({ kind: 'rows', rows: [{ instance, index: [], cells: [null] }] });
    },
    end: () => send({ kind: 'end', state: 'complete', elapsedMs: 1 }),
    shown: () => state.reading.rows.map(({ instance }) => instance),
  };
}

test('the first read streams, and a new try voids its rows', () => {
  const table = start();
  table.read();
  table.attempt(1, '1');
  expect(table.shown()).toEqual(['1']);
  table.attempt(2, '2');
  table.end();
  expect(table.shown()).toEqual(['2']);
  expect(table.open.size).toBe(0);
});

test('later reads never overlap, and replace the rows only when whole', () => {
  const table = start();
  table.read();
  table.attempt(1, '1');
  table.end();
  table.read();
  table.read();
  expect(table.open.size).toBe(1);
  table.attempt(1, '2');
  table.reader.stop();
  expect(table.shown()).toEqual(['1']);
  table.read();
  table.attempt(1, '3');
  table.end();
  expect(table.shown()).toEqual(['3']);
});
