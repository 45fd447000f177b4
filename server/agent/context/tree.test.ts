import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { statusNumber } from '@/lib/error-status';
import { isWithin, MAX_ARC, type Oid } from '@/lib/oid';
import { NULL } from '@/lib/value';
import type { Pdu } from '@/server/snmp/message/pdu';
import { contextOf } from './context';
import { integer } from '../mibs/syntax';
import { fixedObjects } from '../objects';
import type { Provider } from './provider';
import { providerOf, Tree } from './tree';

const anyOid = (maxLength: number) =>
  fc.array(fc.constantFrom(0, 1, 2, MAX_ARC), { maxLength }).map((arcs) => [1, 3, ...arcs]);
const anyOids = fc.array(anyOid(3), { maxLength: 25, size: 'max' });
const valued = (oids: Oid[], mark: number) => oids.map((oid) => ({ oid, value: integer(mark) }));
const requestOf = (type: Pdu['type'], oids: Oid[], errorStatus = 0, errorIndex = 0): Pdu => ({
  type,
  requestId: 1,
  errorStatus,
  errorIndex,
  varbinds: oids.map((oid) => ({ oid, value: NULL })),
});
const LIMITS = { version: '2c', room: 60_000, blocklist: [] } as const;

describe('a tree', () => {
  it('answers as one list would, of what each OID’s best mount serves', async () => {
    const anyMount = fc.record({
      subtree: anyOid(2),
      priority: fc.nat(2),
      oids: anyOids,
      batch: fc.integer({ min: 1, max: 4 }),
    });
    const anyRequest = fc
      .tuple(
        fc.constantFrom('GetNextRequest', 'GetBulkRequest'),
        fc.array(anyOid(3), { maxLength: 3 }),
        fc.integer({ min: -1, max: 2 }),
        fc.integer({ min: -1, max: 40 }),
      )
      .map((parts) => requestOf(...parts));
    const anyBlocklist = fc.array(anyOid(2), { maxLength: 2 });
    await fc.assert(
      fc.asyncProperty(
        anyOids,
        fc.array(anyMount, { maxLength: 6 }),
        anyBlocklist,
        anyRequest,
        async (own, wanted, blocklist, pdu) => {
          const tree = new Tree(fixedObjects(valued(own, -1)));
          const mounts = wanted.filter(({ subtree, priority, oids, batch }, at) => {
            const served = providerOf(fixedObjects(valued(oids, at)));
            // Like a subagent, it gives a few at a time, and reads on past the end of the range.
            const next: Provider['next'] = async (range, count) =>
              served.next({ ...range, end: undefined }, Math.min(batch, count), 0);
            return tree.mount(subtree, { ...served, next }, priority) !== 'duplicate';
          });
          const best = (oid: Oid) =>
            mounts
              .filter(({ subtree }) => isWithin(oid, subtree))
              .sort((a, b) => b.subtree.length - a.subtree.length || a.priority - b.priority)[0];
          const list = [
            ...valued(
              own.filter((oid) => !best(oid)),
              -1,
            ),
            ...wanted.flatMap((mount, at) =>
              valued(
                mount.oids.filter((oid) => best(oid) === mount),
                at,
              ),
            ),
          ].filter(({ oid }) => !blocklist.some((root) => isWithin(oid, root)));
          expect(await contextOf(tree)({ ...LIMITS, pdu, blocklist })).toEqual(
            contextOf(fixedObjects(list))({ ...LIMITS, pdu }),
          );
        },
      ),
      { numRuns: 300 },
    );
  });

  it('keeps what is reserved, and serves its own again after an unmount', async () => {
    const oids = [
      [1, 3, 1, 0],
      [1, 3, 2, 0],
    ];
    const tree = new Tree(fixedObjects(valued(oids, 1)), [[1, 3, 1]]);
    const other = providerOf(fixedObjects(valued(oids, 2)));
    const read = async () => {
      const response = await contextOf(tree)({ ...LIMITS, pdu: requestOf('GetRequest', oids) });
      return response?.varbinds.map(({ value }) => value);
    };
    expect(tree.mount([1, 3, 1, 0], other)).toBe('reserved');
    const unmount = tree.mount([1, 3], other) as () => void;
    expect(await read()).toEqual([integer(1), integer(2)]);
    unmount();
    expect(await read()).toEqual([integer(1), integer(1)]);
  });

  it.each<Provider['next']>([
    () => Promise.reject(new Error('It has gone.')),
    () => valued([[1, 3, 2, 1]], 0),
  ])('says genErr for a provider that fails or goes in circles (%#)', async (next) => {
    const tree = new Tree(fixedObjects(valued([[1, 3, 1, 0]], 1)));
    tree.mount([1, 3, 2], { get: () => NULL, next });
    const pdu = requestOf(
      'GetBulkRequest',
      [
        [1, 3],
        [1, 3, 2],
      ],
      1,
      5,
    );
    expect(await contextOf(tree)({ ...LIMITS, pdu })).toMatchObject({
      errorStatus: statusNumber('genErr'),
      errorIndex: 2,
    });
  });
});
