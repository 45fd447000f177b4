import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Varbind } from '@/lib/value';
import {
  bulkLimit,
  listedObjects,
  noFault,
  oneVarbind,
  refusal,
  startDevice,
  type Fault,
} from '@/test/device';
import { closing, drain, EXAMPLE, exampleTable, sessionTo, V2C } from '@/test/snmp';
import { walkColumns } from './columns';
import { CycleDetector } from './cycles';
import { walk } from './walk';

const table = exampleTable(3, 40);
const oidsOf = (varbinds: Varbind[]) => varbinds.map(({ oid }) => oid);

async function sessionWith(...device: Parameters<typeof startDevice>) {
  return sessionTo(closing(await startDevice(...device)).port, { timeoutMs: 200, retries: 2 });
}

describe('a walk of a device that', () => {
  it('is out of order stops with that reason, or goes on unordered', async () => {
    const shuffled = table.with(50, table[60]!).with(60, table[50]!);
    const session = await sessionWith(listedObjects(shuffled));
    expect(await drain(walk(session, EXAMPLE))).toMatchObject({
      varbinds: shuffled.slice(0, 51),
      error: { code: 'oid-not-increasing' },
    });
    const { varbinds, error } = await drain(walk(session, EXAMPLE, { unordered: true }));
    expect([oidsOf(varbinds), error]).toEqual([oidsOf(shuffled), undefined]);
    expect(varbinds[51]!.quirks).toEqual(['out-of-order']);
    expect(session.quirks()).toContain('out-of-order');
  });

  it('steps back to before the subtree does not pass for complete', async () => {
    const earlier = { ...table[0]!, oid: [1, 3, 6, 1, 2, 1, 1, 1, 0] };
    const session = await sessionWith(listedObjects(table.with(50, earlier)));
    expect(await drain(walk(session, EXAMPLE))).toMatchObject({
      varbinds: table.slice(0, 50),
      error: { code: 'oid-not-increasing' },
    });
  });

  it.each([
    [30, false, 'oid-not-increasing'],
    [30, true, 'walk-cycle'],
    [119, false, 'walk-cycle'],
  ])('cycles back to row %i (unordered: %s) ends with %s', async (loopTo, unordered, code) => {
    const session = await sessionWith(listedObjects(table, loopTo));
    expect(await drain(walk(session, EXAMPLE, { unordered }))).toMatchObject({
      varbinds: table,
      error: { code },
    });
  });

  it.each([
    [7, 'tooBig', 'bulk-refused'],
    [0, 'genErr', 'bulk-refused'],
    [4, 'silence', 'bulk-unanswered'],
    [0, 'silence', 'bulk-unanswered'],
    [0, 'empty', 'empty-reply'],
  ] as const)(
    'meets more than %i repetitions with %s is complete',
    async (limit, reaction, quirk) => {
      const session = await sessionWith(table, bulkLimit(limit, reaction));
      expect(await drain(walk(session, EXAMPLE))).toEqual({ varbinds: table });
      expect(session.quirks()).toEqual([quirk]);
      // It learns: failed requests are the exception, not one for each step.
      expect(session.sightings.length).toBeLessThan(16);
    },
  );

  it.each<[string, Fault, string]>([
    ['no varbinds', (request) => ({ ...refusal(request, 'noError'), varbinds: [] }), 'empty-reply'],
    ['genErr', (request) => refusal(request, 'genErr', 1), 'error-status'],
    ['silence', () => undefined, 'timeout'],
  ])('meets one object with %s keeps all before it', async (_name, fault, code) => {
    const session = await sessionWith(table, (request, sound) => {
      const response = sound(request);
      return (response.varbinds.includes(table[70]!) ? fault : noFault)(request, sound);
    });
    expect(await drain(walk(session, EXAMPLE))).toMatchObject({
      varbinds: table.slice(0, 70),
      error: { code },
    });
  });

  it('takes one varbind a request is complete', async () => {
    expect(await drain(walk(await sessionWith(table, oneVarbind('genErr')), EXAMPLE))).toEqual({
      varbinds: table,
    });
  });

  it('answers wrongly for OIDs that do not exist is complete', async () => {
    const known = new Set([EXAMPLE, ...oidsOf(table)].map(String));
    const session = await sessionWith(table, (request, sound) => {
      const skip = (varbind: Varbind) => (known.has(String(varbind.oid)) ? varbind : table[100]!);
      return sound({ ...request, varbinds: request.varbinds.map(skip) });
    });
    expect(await drain(walk(session, EXAMPLE))).toEqual({ varbinds: table });
  });
});

describe('a cycle longer than what is remembered', () => {
  it('is found within a few laps, and never where there is none', () => {
    fc.assert(
      fc.property(fc.nat(300), fc.integer({ min: 1, max: 300 }), (lead, lap) => {
        const cycles = new CycleDetector(4);
        let at = 0;
        while (!cycles.isRepeat([at < lead ? at : lead + ((at - lead) % lap)])) at++;
        expect(at).toBeGreaterThanOrEqual(lead + lap);
        expect(at).toBeLessThanOrEqual(3 * (lead + lap));
      }),
    );
  });
});

describe('columns read side by side', () => {
  const sparse = table.filter((_, at) => at % 7 !== 0 && (at < 45 || at > 70));
  const roots = [1, 2, 3, 4].map((column) => [...EXAMPLE, 1, 1, column]);
  const expected = Array.from({ length: 40 }, (_, row) => ({
    index: [row + 1],
    cells: roots.map((root) =>
      sparse.find(({ oid }) => String(oid) === String([...root, row + 1])),
    ),
  }));
  const cut: Fault = (request, sound) => {
    const response = sound(request);
    return { ...response, varbinds: response.varbinds.slice(0, 5) };
  };

  it.each<[string, Fault, '1' | '2c']>([
    ['holes', noFault, '2c'],
    ['holes, in v1', noFault, '1'],
    ['replies cut in mid-row', cut, '2c'],
    ['an error for several varbinds', oneVarbind('tooBig'), '2c'],
    ['answers for the first varbind only', oneVarbind('first'), '2c'],
  ])('have each cell in its row, despite %s', async (_name, fault, version) => {
    const { port } = closing(await startDevice(sparse, fault));
    const rows = [];
    for await (const batch of walkColumns(
      sessionTo(port, { credentials: { ...V2C, version } }),
      roots,
    )) {
      rows.push(...batch);
    }
    expect(rows).toEqual(expected);
  });
});
