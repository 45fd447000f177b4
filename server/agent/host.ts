import { hostname, machine, release, type } from 'node:os';
import type { Oid } from '@/lib/oid';
import type { Value, Varbind } from '@/lib/value';
import { hostInterfaces, type HostInterface } from './host-interfaces';

const MIB_2 = [1, 3, 6, 1, 2, 1];
const SYSTEM = [...MIB_2, 1];
const IF_NUMBER = [...MIB_2, 2, 1, 0];
const IF_ENTRY = [...MIB_2, 2, 2, 1];
const IF_X_ENTRY = [...MIB_2, 31, 1, 1, 1];

const UP = 1;
const ETHERNET = 6;
const SOFTWARE_LOOPBACK = 24;
/** sysServices of a host: the end-to-end and application layers. */
const HOST_SERVICES = 72;

type Columns = Record<number, Value | undefined>;

const text = (value: string): Value => ({ type: 'OctetString', value: Buffer.from(value) });
const integer = (value: number | bigint): Value => ({ type: 'Integer', value: Number(value) });
const gauge = (value: bigint): Value => ({
  type: 'Gauge32',
  value: Math.min(Number(value), 0xffffffff),
});

/** This host's system group (RFC 3418) and interfaces (RFC 2863), as they are now. */
export function hostVarbinds(uptimeMs: number): Varbind[] {
  const interfaces = hostInterfaces();
  return [
    ...row(SYSTEM, 0, {
      1: text(`Mibdeck demo agent on ${type()} ${release()} ${machine()}`),
      2: { type: 'ObjectIdentifier', value: [0, 0] },
      3: { type: 'TimeTicks', value: Math.floor(uptimeMs / 10) % 2 ** 32 },
      4: text(''),
      5: text(hostname()),
      6: text('The host that runs Mibdeck'),
      7: integer(HOST_SERVICES),
    }),
    { oid: IF_NUMBER, value: integer(interfaces.length) },
    ...interfaces.flatMap(interfaceRows),
  ];
}

function interfaceRows(port: HostInterface): Varbind[] {
  const counter = (name: string, bits: 32 | 64 = 32): Value | undefined => {
    const value = port.counter(name);
    if (value === undefined) return undefined;
    if (bits === 64) return { type: 'Counter64', value };
    return { type: 'Counter32', value: Number(BigInt.asUintN(32, value)) };
  };
  const megabits = port.megabits ?? 0n;
  return [
    ...row(IF_ENTRY, port.index, {
      1: integer(port.index),
      2: text(port.name),
      3: integer(port.isLoopback ? SOFTWARE_LOOPBACK : ETHERNET),
      4: port.mtu === undefined ? undefined : integer(port.mtu),
      5: gauge(megabits * 1_000_000n),
      6: { type: 'OctetString', value: port.mac },
      7: integer(UP),
      8: integer(UP),
      10: counter('rx_bytes'),
      11: counter('rx_packets'),
      13: counter('rx_dropped'),
      14: counter('rx_errors'),
      16: counter('tx_bytes'),
      17: counter('tx_packets'),
      19: counter('tx_dropped'),
      20: counter('tx_errors'),
    }),
    ...row(IF_X_ENTRY, port.index, {
      1: text(port.name),
      6: counter('rx_bytes', 64),
      7: counter('rx_packets', 64),
      10: counter('tx_bytes', 64),
      11: counter('tx_packets', 64),
      15: gauge(megabits),
    }),
  ];
}

function row(entry: Oid, index: number, columns: Columns): Varbind[] {
  return Object.entries(columns).flatMap(([column, value]) =>
    value ? [{ oid: [...entry, Number(column), index], value }] : [],
  );
}
