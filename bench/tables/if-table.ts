import type { Value, Varbind } from '@/lib/value';
import type { Case } from '../case';
import { seededRandom } from '../random';
import { atLeast, atMost, whole } from '../report';
import { linesOf } from '../walk/compare';
import { contest, describeTimes, requireAgreement, worst } from '../walk/contest';
import { mibdeck, standardMibs, V2C, type Walker } from '../walk/programs';

const IF_ENTRY = [1, 3, 6, 1, 2, 1, 2, 2, 1];
const INTERFACES = 1000;

/** A chassis with 48 ports to a card, and all 22 columns. */
function generateIfTable(): Varbind[] {
  const random = seededRandom(1);
  const pick = (bound: number): number => Math.floor(random() * bound);
  const integer = (value: number): Value => ({ type: 'Integer', value });
  const counter = (): Value => ({ type: 'Counter32', value: pick(2 ** pick(33)) });
  return Array.from({ length: INTERFACES }, (_, row) => {
    const [card, port] = [Math.floor(row / 48), 1 + (row % 48)];
    const index = 10_100 + 500 * card + port;
    const cells: Value[] = [
      integer(index),
      { type: 'OctetString', value: Buffer.from(`GigabitEthernet${card}/0/${port}`) },
      integer(6),
      integer(1500),
      { type: 'Gauge32', value: 1_000_000_000 },
      { type: 'OctetString', value: Uint8Array.of(2, 0, 0, 0, card, port) },
      integer(1),
      integer(1 + pick(2)),
      { type: 'TimeTicks', value: pick(2 ** 31) },
      ...Array.from({ length: 11 }, counter),
      { type: 'Gauge32', value: 0 },
      { type: 'ObjectIdentifier', value: [0, 0] },
    ];
    return cells.map((value, at) => ({ oid: [...IF_ENTRY, at + 1, index], value }));
  }).flat();
}

export const TABLE_CASE: Case = {
  name: 'table/link',
  async run({ devices, corpus, scratch }) {
    const device = devices.device('if-table', 'generated', generateIfTable);
    const folder = standardMibs(corpus);
    const options = [...V2C, '-M', folder, '-m', 'IF-MIB'];
    const words = (port: number): string[] => [...options, `127.0.0.1:${port}`, 'ifTable'];
    const format = 'net-snmp';
    const ourWalker: Walker = {
      name: 'Mibdeck',
      format,
      command: (port) => mibdeck('table', ...words(port)),
    };
    const stockWalker: Walker = {
      name: '`snmptable`',
      format,
      command: (port) => ['snmptable', ...words(port)],
    };

    const course = { device, agent: { delayMs: 20 }, scratch };
    const [ours] = await contest(course, [ourWalker], 3);
    const [stock] = await contest(course, [stockWalker]);
    requireAgreement(device, ours, [stock]);
    const rows = linesOf(ours.output).filter((line) => line.includes('GigabitEthernet')).length;
    if (rows !== INTERFACES) throw new Error(`The table has ${rows} rows, not ${INTERFACES}.`);

    const sent = worst(ours, ({ requests }) => requests);
    const inFlight = worst(ours, ({ mostInFlight }) => mostInFlight);
    return [
      {
        title: `20 ms link, \`ifTable\` of ${whole(INTERFACES)} rows`,
        measured: `${describeTimes([ours, stock])}; Mibdeck sent ${sent} requests`,
        checks: [
          atLeast(stock.ms / ours.ms, 10, '× as fast as stock'),
          atMost(inFlight, 8, ' in flight'),
        ],
      },
    ];
  },
};
