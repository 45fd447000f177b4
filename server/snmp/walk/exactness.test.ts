import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compareOids, isWithin, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { fixedObjects, type Objects } from '@/server/agent/objects';
import { bulkLimit, listedObjects, noFault, oneVarbind, refusal, type Fault } from '@/test/device';
import { inSimulatedTime, simulate, type Conditions } from '@/test/simulation';
import { drain } from '@/test/snmp';
import { walkSubtree, type WalkOptions } from './subtree';

const ROOT = [1, 3];

/** Scalars and tables, sparse or not, with plain, strided, several-arc or scattered indexes. */
const anyTree = fc
  .array(
    fc.record({
      at: fc.array(fc.oneof(fc.nat(4), fc.nat(0xffffffff)), { minLength: 1, maxLength: 4 }),
      columns: fc.integer({ min: 1, max: 8 }),
      rows: fc.oneof(fc.constant(1), fc.integer({ min: 1, max: 120 })),
      stride: fc.constantFrom(1, 1, 7, 100_000),
      style: fc.nat(2),
      hole: fc.integer({ min: 2, max: 50 }),
      bytes: fc.oneof(fc.nat(8), fc.nat(200)),
    }),
    { maxLength: 8, size: 'max' },
  )
  .map((tables) => {
    const all = tables.flatMap(({ at, columns, rows, stride, style, hole, bytes }, number) =>
      Array.from({ length: columns * rows }, (_, cell): Varbind => {
        const row = (cell % rows) * stride;
        const scattered = [Math.imul(row, 2654435761) >>> 24, row];
        const index = [[row], [10, row >> 4, row & 15], scattered][style]!;
        // Some lie before the root and some after it.
        const top = { 6: 2, 7: 4 }[number] ?? 3;
        const oid = [1, top, ...at, Math.floor(cell / rows) + 1, ...index];
        return { oid, value: { type: 'OctetString', value: Buffer.alloc(bytes, cell) } };
      }).filter((_, cell) => cell % hole !== 1),
    );
    const next = fixedObjects(all).after([]);
    return all.map(() => next()).filter((varbind) => varbind !== undefined);
  });

const anyLink = fc.record({
  linkMs: fc.constantFrom(0, 20, 20, 300),
  jitterMs: fc.constantFrom(0, 2, 2, 40),
  loss: fc.constantFrom(0, 0, 0.01, 0.05),
  messageBytes: fc.constantFrom(484, 1472, 8000),
  queue: fc.constantFrom(Infinity, 3),
  perRequestMs: fc.constantFrom(0, 1),
  seed: fc.nat(),
});

/** Ways to mistreat a request for an OID that does not exist. */
function strangerFault(tree: Varbind[], kind: number): Fault {
  const known = new Set([ROOT, ...tree.map(({ oid }) => oid)].map(String));
  const pick = (oid: Oid) => tree[oid.reduce((sum, arc) => sum + arc, 0) % tree.length]!;
  return (request, sound) => {
    if (tree.length === 0 || request.varbinds.every(({ oid }) => known.has(String(oid)))) {
      return sound(request);
    }
    const each = (change: (asked: Varbind) => Varbind) => ({
      ...refusal(request, 'noError'),
      varbinds: request.varbinds.map(change),
    });
    return [
      () => each(({ oid }) => pick(oid)),
      () => each(({ oid, value }) => ({ oid: oid.length < 200 ? [...oid, 9] : oid, value })),
      () => each(({ oid }) => ({ oid, value: { type: 'endOfMibView' } })),
      () => each((asked) => asked),
      () => refusal(request, 'noSuchName', 1),
      () => refusal(request, 'genErr', 1),
      () => undefined,
    ][kind]!();
  };
}

const cutShort: Fault = (request, sound) => {
  const response = sound(request);
  return { ...response, varbinds: response.varbinds.slice(0, 1 + (request.requestId % 7)) };
};

const anyFault = fc.oneof(
  fc.constant(() => noFault),
  fc.constant(() => cutShort),
  fc.nat(6).map((kind) => (tree: Varbind[]) => strangerFault(tree, kind)),
  fc.nat(6).map((kind) => (tree: Varbind[]) => strangerFault(tree, kind)),
  fc
    .constantFrom('tooBig', 'genErr', 'silence', 'first')
    .map((reaction) => () => oneVarbind(reaction)),
  fc.tuple(fc.constantFrom(0, 3, 30), fc.constantFrom('tooBig', 'genErr', 'silence', 'empty')).map(
    ([limit, reaction]) =>
      () =>
        bulkLimit(limit, reaction),
  ),
);

/** The plainest walk there is, straight from the device's objects. */
function sequential(objects: Objects) {
  const varbinds: Varbind[] = [];
  for (let cursor: Oid = ROOT; ;) {
    const next = objects.after(cursor)();
    if (!next) return { varbinds };
    const order = compareOids(next.oid, cursor);
    if (order <= 0) return { varbinds, code: order === 0 ? 'walk-cycle' : 'oid-not-increasing' };
    if (!isWithin(next.oid, ROOT)) return { varbinds };
    varbinds.push(next);
    cursor = next.oid;
  }
}

const lines = (varbinds: Varbind[]) =>
  varbinds
    .map(
      ({ oid, value }) => `${oid.join('.')} ${(value as { value: Buffer }).value.toString('hex')}`,
    )
    .join('\n');

async function walked(
  device: ReturnType<typeof simulate>,
  version: '1' | '2c' = '2c',
  options: WalkOptions = {},
) {
  const session = device.session(version, { retries: 12 });
  const { varbinds, error } = await inSimulatedTime(() =>
    drain(walkSubtree(session, ROOT, options)),
  );
  return { lines: lines(varbinds), code: (error as { code?: string })?.code ?? error };
}

function expected(objects: Objects) {
  const { varbinds, code } = sequential(objects);
  return { lines: lines(varbinds), code };
}

const numRuns = Number(process.env.MIBDECK_RUNS ?? 60);

describe('a walk gives exactly what a sequential walk gives', { timeout: numRuns * 1000 }, () => {
  it('over any tree, link and fault, with at most 8 in flight on a clean link', async () => {
    let parallelRuns = 0;
    await fc.assert(
      fc.asyncProperty(anyTree, anyLink, anyFault, fc.nat(5), async (tree, link, fault, way) => {
        const objects = fixedObjects(tree);
        const device = simulate(objects, { ...link, fault: fault(tree) });
        const options = way === 1 ? { maxRepetitions: 7 } : {};
        expect(await walked(device, way === 0 ? '1' : '2c', options)).toEqual(expected(objects));
        if (link.jitterMs === 0) expect(device.seen.mostInFlight).toBeLessThanOrEqual(8);
        if (device.seen.mostInFlight > 2) parallelRuns++;
      }),
      { numRuns: numRuns * 2 },
    );
    expect(parallelRuns).toBeGreaterThan(numRuns / 4);
  });

  it('on a device that is out of order or cycles, up to the same stop', async () => {
    await fc.assert(
      fc.asyncProperty(
        anyTree,
        anyLink,
        fc.nat(),
        fc.nat(),
        fc.boolean(),
        async (tree, link, a, b, loops) => {
          fc.pre(tree.length > 0);
          const [one, other] = [a % tree.length, b % tree.length];
          const objects = loops
            ? listedObjects(tree, one)
            : listedObjects(tree.with(one, tree[other]!).with(other, tree[one]!));
          expect(await walked(simulate(objects, link))).toEqual(expected(objects));
        },
      ),
      { numRuns },
    );
  });

  it('on a device with one fatal object, up to that object', async () => {
    const reactions = fc.constantFrom('error-status', 'timeout', 'empty-reply');
    await fc.assert(
      fc.asyncProperty(anyTree, fc.nat(), reactions, async (tree, place, code) => {
        const { varbinds } = sequential(fixedObjects(tree));
        fc.pre(varbinds.length > 0);
        const at = place % varbinds.length;
        const fault: Fault = (request, sound) => {
          const response = sound(request);
          if (!response.varbinds.includes(varbinds[at]!)) return response;
          if (code === 'timeout') return undefined;
          return code === 'error-status'
            ? refusal(request, 'genErr', 1)
            : { ...response, varbinds: [] };
        };
        const result = await walked(simulate(fixedObjects(tree), { fault }));
        expect(result).toEqual({ lines: lines(varbinds.slice(0, at)), code });
      }),
      { numRuns },
    );
  });

  it('when what it remembers of the device has become wrong', async () => {
    await fc.assert(
      fc.asyncProperty(anyTree, anyTree, fc.nat(6), async (before, added, kind) => {
        let objects = fixedObjects(before);
        const conditions: Conditions = {};
        const device = simulate(
          { get: (oid) => objects.get(oid), after: (oid) => objects.after(oid) },
          conditions,
        );
        await walked(device);
        const now = [...before.filter((_, at) => at % 3 !== 1), ...added];
        objects = fixedObjects(now);
        conditions.fault = strangerFault(now, kind);
        expect(await walked(device)).toEqual(expected(objects));
      }),
      { numRuns },
    );
  });

  it('when it goes on after any OID of an earlier walk', async () => {
    await fc.assert(
      fc.asyncProperty(anyTree, fc.nat(), async (tree, place) => {
        const { varbinds } = sequential(fixedObjects(tree));
        fc.pre(varbinds.length > 0);
        const at = place % varbinds.length;
        const result = await walked(simulate(fixedObjects(tree)), '2c', {
          after: varbinds[at]!.oid,
        });
        expect(result).toEqual({ lines: lines(varbinds.slice(at + 1)), code: undefined });
      }),
      { numRuns: Math.ceil(numRuns / 3) },
    );
  });
});
