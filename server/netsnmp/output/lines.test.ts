import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Varbind } from '@/lib/value';
import { loadMib } from '@/server/mib/load';
import { VarbindLines } from './lines';
import { formatVarbind } from './varbind';

const mib = loadMib({ directories: [], modules: ['IF-MIB', 'RFC1213-MIB'] });

const arc = fc.oneof(
  fc.nat(12),
  fc.maxSafeNat(),
  fc.tuple(fc.nat(10), fc.nat(1)).map(([power, less]) => 10 ** power - less),
);
const varbind = fc
  .tuple(
    fc.constantFrom([2], [7], [1, 3, 6, 1, 2, 1, 2, 2, 1], [1, 3, 6, 1, 2, 1, 4, 20, 1, 1]),
    fc.array(arc),
    fc.uint8Array({ maxLength: 3000, size: 'max' }),
  )
  .map(([start, rest, value]): Varbind => ({
    oid: [...start, ...rest],
    value: { type: 'OctetString', value },
  }));

test.each(['numeric', 'module'] as const)(
  'the bytes are the lines of formatVarbind: %s',
  (oidFormat) => {
    fc.assert(
      fc.property(fc.array(fc.array(varbind, { maxLength: 4 }), { maxLength: 3 }), (batches) => {
        const lines = new VarbindLines(mib, { oidFormat });
        const taken = batches.map((batch) => {
          batch.forEach((each) => lines.add(each));
          return lines.take();
        });
        expect(Buffer.concat(taken).toString('latin1')).toBe(
          batches
            .flat()
            .map((each) => `${formatVarbind(mib, each, { oidFormat })}\n`)
            .join(''),
        );
      }),
    );
  },
);
