import type { Oid } from '@/lib/oid';
import type { Value, Varbind } from '@/lib/value';
import { seededRandom } from '../random';

/** Gives a whole number from 0 up to `bound`. */
type Pick = (bound: number) => number;

const MIB_2 = [1, 3, 6, 1, 2, 1];
/** RFC 5612's enterprise number for documentation. */
const VENDOR = [1, 3, 6, 1, 4, 1, 32473];

const octets = (pick: Pick, count: number): number[] =>
  Array.from({ length: count }, () => pick(256));
const text = (words: string): Value => ({ type: 'OctetString', value: Buffer.from(words) });

/** Small integers and counters are listed more than once, being most of what devices hold. */
const COLUMNS: readonly ((pick: Pick) => Value)[] = [
  (pick) => ({ type: 'Integer', value: 1 + pick(3) }),
  (pick) => ({ type: 'Integer', value: 1 + pick(7) }),
  (pick) => ({ type: 'Integer', value: pick(70_000) - 1000 }),
  () => ({ type: 'Counter32', value: 0 }),
  (pick) => ({ type: 'Counter32', value: pick(2 ** pick(33)) }),
  (pick) => ({ type: 'Gauge32', value: pick(10 ** pick(10)) }),
  (pick) => ({ type: 'Counter64', value: BigInt(pick(2 ** pick(50))) }),
  (pick) => ({ type: 'TimeTicks', value: pick(2 ** 31) }),
  (pick) => text(`GigabitEthernet${pick(8)}/0/${pick(48)}`),
  (pick) => text('Uplink to the core, rack 4. '.repeat(pick(3))),
  (pick) => ({ type: 'OctetString', value: Uint8Array.of(0, ...octets(pick, 5)) }),
  (pick) => ({ type: 'IpAddress', value: Uint8Array.from(octets(pick, 4)) }),
  (pick) => ({ type: 'ObjectIdentifier', value: [...VENDOR, 3, pick(900)] }),
];

/** Each gives a different index for each row. */
const INDEXES: readonly ((row: number, pick: Pick) => Oid)[] = [
  (row) => [row + 1],
  (row) => [10_101 + 500 * Math.floor(row / 52) + (row % 52)],
  (row) => [1 + (row >> 3), 1 + (row & 7)],
  (row, pick) => [1 + pick(40), 10, row >> 16, (row >> 8) & 255, row & 255],
  (row, pick) => [1 + pick(12), 0, ...octets(pick, 2), row >> 16, (row >> 8) & 255, row & 255],
  (row) => [`policy-${row}`.length, ...Buffer.from(`policy-${row}`)],
];

/** A device of exactly `size` varbinds: scalars, many small tables, some wide and a few long. */
export function generateDevice(size: number, seed = 1): Varbind[] {
  const random = seededRandom(seed);
  const pick: Pick = (bound) => Math.floor(random() * bound);
  const varbinds: Varbind[] = [
    { oid: [...MIB_2, 1, 1, 0], value: text(`Generated device ${seed}`) },
    { oid: [...MIB_2, 1, 2, 0], value: { type: 'ObjectIdentifier', value: VENDOR } },
    { oid: [...MIB_2, 1, 3, 0], value: { type: 'TimeTicks', value: pick(2 ** 31) } },
    { oid: [...MIB_2, 1, 5, 0], value: text(`generated-${seed}`) },
  ];

  function addColumns(parent: Oid, width: number, indexes: Oid[]): void {
    for (let column = 1; column <= width; column++) {
      const make = COLUMNS[pick(COLUMNS.length)]!;
      const isSparse = pick(12) === 0;
      for (const index of indexes) {
        if (varbinds.length >= size) return;
        if (isSparse && pick(4) > 0) continue;
        varbinds.push({ oid: [...parent, column, ...index], value: make(pick) });
      }
    }
  }

  for (let module = 1; varbinds.length < size; module++) {
    // Arcs that no standard module has, so that a loaded MIB contradicts no value.
    const root = module % 3 === 1 ? [...MIB_2, 500 + module, 1] : [...VENDOR, 9, module * 7, 1];
    addColumns([...root, 1], 1 + pick(25), [[0]]);
    for (let table = 2 + pick(4); table > 1; table--) {
      const isLong = pick(8) === 0;
      const rows = Math.ceil(isLong ? (size / 40) * random() : (size / 150) ** random());
      const index = INDEXES[pick(INDEXES.length)]!;
      const indexes = Array.from({ length: rows }, (_, row) => index(row, pick));
      addColumns([...root, table, 1], isLong ? 2 + pick(7) : 3 + pick(30), indexes);
    }
  }
  return varbinds.slice(0, size);
}
