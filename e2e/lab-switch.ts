import { compareOids } from '@/lib/oid';
import type { Value, Varbind } from '@/lib/value';

export const PORTS = 48;

const MIB_2 = [1, 3, 6, 1, 2, 1];
const text = (value: string): Value => ({ type: 'OctetString', value: Buffer.from(value) });
const integer = (value: number): Value => ({ type: 'Integer', value });

/** A made-up switch. Its sysServices has the wrong type, as a quirk to show. */
export function switchVarbinds(): Varbind[] {
  const system: Value[] = [
    text('Lab switch, 48 ports, firmware 4.2.1'),
    { type: 'ObjectIdentifier', value: [1, 3, 6, 1, 4, 1, 32473, 1] },
    { type: 'TimeTicks', value: 122_112_300 },
    text('<b>noc</b>@example.com'),
    text('lab-switch'),
    text('Rack 4'),
    text('6'),
  ];
  const columns = (port: number): Value[] => [
    integer(port),
    text(`GigabitEthernet1/0/${port}`),
    integer(6),
    integer(1500),
    { type: 'Gauge32', value: 1_000_000_000 },
    { type: 'OctetString', value: Uint8Array.of(0, 0, 0x5e, 0, 0x53, port) },
    integer(1),
    integer(port % 5 === 0 ? 2 : 1),
    { type: 'TimeTicks', value: port * 91_700 },
    { type: 'Counter32', value: port * 48_271_003 },
  ];
  const cells = Array.from({ length: PORTS }, (_, at) => at + 1).flatMap((port) =>
    columns(port).map((value, at) => ({ oid: [...MIB_2, 2, 2, 1, at + 1, port], value })),
  );
  return [
    ...system.map((value, at) => ({ oid: [...MIB_2, 1, at + 1, 0], value })),
    { oid: [...MIB_2, 2, 1, 0], value: integer(PORTS) },
    ...cells,
  ].sort((a, b) => compareOids(a.oid, b.oid));
}
