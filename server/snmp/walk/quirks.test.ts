import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import type { Varbind } from '@/lib/value';
import { fixedObjects, type Objects } from '@/server/agent/objects';
import { bulkLimit, listedObjects, noFault, oneVarbind, refusal, type Fault } from '@/test/device';
import { inSimulatedTime, simulate } from '@/test/simulation';
import { drain, EXAMPLE, exampleTable } from '@/test/snmp';
import { CycleDetector } from './cycles';
import type { WalkOptions } from './options';
import { walk } from './walk';

const table = exampleTable(3, 40);
const oidsOf = (varbinds: Varbind[]) => varbinds.map(({ oid }) => oid);

const objects = fixedObjects(table);

/** The clock is simulated, so that silence costs no time and a slow machine cannot fake it. */
async function walkOf(device: Objects, fault: Fault = noFault, options: WalkOptions = {}) {
  const session = simulate(device, { fault }).session('2c', { retries: 2 });
  const note = vi.spyOn(session, 'note');
  const { varbinds, error } = await inSimulatedTime(() => drain(walk(session, EXAMPLE, options)));
  return { varbinds, error, quirks: note.mock.calls.map(([{ code }]) => code) };
}

const COMPLETE = { varbinds: table, error: undefined };

describe('a walk of a device that', () => {
  it('is out of order stops with that reason, or goes on unordered', async () => {
    const shuffled = table.with(50, table[60]!).with(60, table[50]!);
    const device = listedObjects(shuffled);
    expect(await walkOf(device)).toMatchObject({
      varbinds: shuffled.slice(0, 51),
      error: { code: 'oid-not-increasing' },
    });
    const { varbinds, error, quirks } = await walkOf(device, noFault, { unordered: true });
    expect([oidsOf(varbinds), error]).toEqual([oidsOf(shuffled), undefined]);
    expect(varbinds[51]!.quirks).toEqual(['out-of-order']);
    expect(quirks).toContain('out-of-order');
  });

  it('steps back to before the subtree does not pass for complete', async () => {
    const earlier = { ...table[0]!, oid: [1, 3, 6, 1, 2, 1, 1, 1, 0] };
    expect(await walkOf(listedObjects(table.with(50, earlier)))).toMatchObject({
      varbinds: table.slice(0, 50),
      error: { code: 'oid-not-increasing' },
    });
  });

  it.each([
    [30, false, 'oid-not-increasing'],
    [30, true, 'walk-cycle'],
    [119, false, 'walk-cycle'],
  ])('cycles back to row %i (unordered: %s) ends with %s', async (loopTo, unordered, code) => {
    expect(await walkOf(listedObjects(table, loopTo), noFault, { unordered })).toMatchObject({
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
      const { quirks, ...result } = await walkOf(objects, bulkLimit(limit, reaction));
      expect(result).toEqual(COMPLETE);
      expect([...new Set(quirks)]).toEqual([quirk]);
      // It learns: failed requests are the exception, not one for each step.
      expect(quirks.length).toBeLessThan(16);
    },
  );

  it.each<[string, Fault, string]>([
    ['no varbinds', (request) => ({ ...refusal(request, 'noError'), varbinds: [] }), 'empty-reply'],
    ['genErr', (request) => refusal(request, 'genErr', 1), 'error-status'],
    ['silence', () => undefined, 'timeout'],
  ])('meets one object with %s keeps all before it', async (_name, fault, code) => {
    const result = await walkOf(objects, (request, sound) => {
      const response = sound(request);
      return response.varbinds.includes(table[70]!) ? fault(request, sound) : response;
    });
    expect(result).toMatchObject({ varbinds: table.slice(0, 70), error: { code } });
  });

  it('takes one varbind a request is complete', async () => {
    expect(await walkOf(objects, oneVarbind('genErr'))).toMatchObject(COMPLETE);
  });

  it('answers wrongly for OIDs that do not exist is complete', async () => {
    const known = new Set([EXAMPLE, ...oidsOf(table)].map(String));
    const skip = (varbind: Varbind) => (known.has(String(varbind.oid)) ? varbind : table[100]!);
    const result = await walkOf(objects, (request, sound) =>
      sound({ ...request, varbinds: request.varbinds.map(skip) }),
    );
    expect(result).toMatchObject(COMPLETE);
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
