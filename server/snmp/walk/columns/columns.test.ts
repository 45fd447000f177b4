import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compareOids, isWithin, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { fixedObjects } from '@/server/agent/objects';
import { bulkLimit, listedObjects, noFault, oneVarbind, type Fault } from '@/test/device';
import { inSimulatedTime, simulate } from '@/test/simulation';
import type { Session } from '../../session/session';
import { walkColumns, type ColumnOptions, type ConceptualRow } from '.';

const ENTRY = [1, 3, 6, 1, 4, 1, 32473, 1, 1];
const upTo = (count: number) => Array.from({ length: count }, (_, at) => at + 1);
const rootsOf = (count: number) => upTo(count).map((column) => [...ENTRY, column]);
const cell = (oid: Oid): Varbind => ({ oid, value: { type: 'Integer', value: oid.at(-1)! } });
const full = (columns: number, rows: number[]) =>
  rootsOf(columns).flatMap((root) => rows.map((row) => cell([...root, row])));

/** The rows that the cells of a walk make. */
function rowsOf(varbinds: Varbind[], roots: Oid[]) {
  const rows = new Map<string, ConceptualRow>();
  for (const [at, root] of roots.entries()) {
    for (const varbind of varbinds.filter(({ oid }) => isWithin(oid, root))) {
      const index = varbind.oid.slice(root.length);
      const row = rows.get(String(index)) ?? { index, cells: roots.map(() => undefined) };
      rows.set(String(index), row).get(String(index))!.cells[at] = varbind;
    }
  }
  return [...rows.values()].sort((a, b) => compareOids(a.index, b.index));
}

const read = (session: Session, roots: Oid[], options?: ColumnOptions) =>
  inSimulatedTime(async () => {
    const rows: ConceptualRow[] = [];
    try {
      for await (const batch of walkColumns(session, roots, options)) rows.push(...batch);
      return { rows, code: undefined };
    } catch (error) {
      return { rows, code: (error as { code?: string }).code ?? String(error) };
    }
  });

const cutShort: Fault = (request, sound) => {
  const response = sound(request);
  return { ...response, varbinds: response.varbinds.slice(0, 1 + (request.requestId % 7)) };
};

const anyFault = fc.oneof(
  fc.constantFrom(noFault, cutShort, oneVarbind('first')),
  fc.constantFrom('tooBig', 'genErr', 'noSuchName', 'silence', 'empty', 'first').map(oneVarbind),
  fc
    .tuple(fc.constantFrom(0, 3, 30), fc.constantFrom('tooBig', 'genErr', 'silence', 'empty'))
    .map(([limit, reaction]) => bulkLimit(limit, reaction)),
);

const anyColumn = fc.record({
  rows: fc.oneof(fc.nat(3), fc.nat(60)),
  hole: fc.integer({ min: 2, max: 30 }),
  isAsked: fc.constantFrom(true, true, true, false),
});

it('gives the cells of a sequential walk, whatever the table, link and fault', async () => {
  const anyCase = fc.record({
    columns: fc.array(anyColumn, { maxLength: 14, size: 'max' }),
    isLast: fc.boolean(),
    isReversed: fc.boolean(),
    version: fc.constantFrom('1', '2c', '2c'),
    fault: anyFault,
    loss: fc.constantFrom(0, 0, 0.02),
    messageBytes: fc.constantFrom(484, 1472),
    seed: fc.nat(),
  });
  await fc.assert(
    fc.asyncProperty(anyCase, async ({ columns, isLast, isReversed, version, ...link }) => {
      const cells = columns.flatMap(({ rows, hole }, at) =>
        upTo(rows)
          .filter((row) => row % hole !== 1)
          .map((row) => cell([...ENTRY, at + 1, row >> 3, row])),
      );
      const roots = rootsOf(columns.length).filter((_, at) => columns[at]!.isAsked);
      if (isReversed) roots.reverse();
      const objects = fixedObjects(isLast ? cells : [...cells, cell([1, 3, 7, 0])]);
      const { rows, code } = await read(simulate(objects, link).session(version), roots);
      expect(code).toBeUndefined();
      expect(rows).toEqual(rowsOf(cells, roots));
    }),
    { numRuns: 150 },
  );
});

it('fills a slow link within the limit, and sends one at a time when gentle', async () => {
  const cells = full(20, upTo(300));
  const [quick, gentle] = [simulate(fixedObjects(cells)), simulate(fixedObjects(cells))];
  const { rows } = await read(quick.session(), rootsOf(20));
  await read(gentle.session('2c', { gentle: true }), rootsOf(20));
  expect(rows).toHaveLength(300);
  expect([quick.seen.mostInFlight, gentle.seen.mostInFlight]).toEqual([8, 1]);
  expect(quick.seen.requests.length).toBeLessThan(cells.length / 35);
});

it('sends one varbind where the profile says so', async () => {
  const device = simulate(fixedObjects(full(6, upTo(20))));
  const { rows } = await read(device.session('2c', { singleVarbind: true }), rootsOf(6));
  expect(rows).toHaveLength(20);
  expect(device.seen.requests.every(({ varbinds }) => varbinds.length === 1)).toBe(true);
});

it('waits for a reader that has stopped reading', async () => {
  const device = simulate(fixedObjects(full(4, upTo(4000))));
  await inSimulatedTime(async () => {
    const rows = walkColumns(device.session(), rootsOf(4));
    await rows.next();
    await new Promise((resolve) => setTimeout(resolve, 60_000));
    await rows.return();
    return {};
  });
  expect(device.seen.varbinds).toBeLessThan(6000);
});

it.each([2, 6])('stops at disorder in %i columns, and reads them unordered', async (count) => {
  const cells = full(count, [1, 2, 5, 3, 4]);
  const device = simulate(listedObjects(cells));
  expect((await read(device.session(), rootsOf(count))).code).toBe('oid-not-increasing');

  const { rows, code } = await read(device.session(), rootsOf(count), { unordered: true });
  expect(code).toBeUndefined();
  expect(rows.map(({ cells }) => cells.map((each) => each?.oid))).toEqual(
    rowsOf(cells, rootsOf(count)).map(({ cells }) => cells.map((each) => each?.oid)),
  );
});

it('keeps its rows when the device falls silent', async () => {
  const fault: Fault = (request, sound) =>
    request.varbinds.some(({ oid }) => oid[ENTRY.length + 1]! > 100) ? undefined : sound(request);
  const device = simulate(fixedObjects(full(6, upTo(400))), { fault });
  const { rows, code } = await read(device.session(), rootsOf(6));
  expect(code).toBe('timeout');
  expect(rows.length).toBeGreaterThanOrEqual(100);
});
