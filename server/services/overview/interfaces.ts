import type { Batch, Counter, Figure, SectionRows } from '@/lib/api/overview';
import { arcsOf } from '@/lib/oid';
import { toHex } from '@/lib/values/octets';
import { objectOf } from '@/server/mib/display/describe';
import { describeNumber } from '@/server/mib/display/numbers';
import { readUptime } from '../tables/read';
import { derive, type Cells } from './cells';
import { mapRows, type Device } from './device';

const IF = '1.3.6.1.2.1.2.2.1';
const IF_X = '1.3.6.1.2.1.31.1.1.1';
const STATES = ['up', 'down', 'testing', 'unknown', 'dormant', 'not present', 'lower layer down'];
const ADMIN_DOWN = 2;
const SPEED_CEILING = 0xffffffff;

const TRAFFIC = {
  admin: `${IF}.7`,
  oper: `${IF}.8`,
  in32: `${IF}.10`,
  inErrors: `${IF}.14`,
  out32: `${IF}.16`,
  outErrors: `${IF}.20`,
  in64: `${IF_X}.6`,
  out64: `${IF_X}.10`,
  discontinuity: `${IF_X}.19`,
};

const COLUMNS = {
  description: `${IF}.2`,
  type: `${IF}.3`,
  speed: `${IF}.5`,
  physicalAddress: `${IF}.6`,
  ...TRAFFIC,
  name: `${IF_X}.1`,
  highSpeed: `${IF_X}.15`,
  alias: `${IF_X}.18`,
};

export async function* readInterfaces(device: Device): AsyncGenerator<Batch<'interfaces'>> {
  const uptime = await readUptime(device.session, device.signal);
  const ifType = objectOf(device.mib, arcsOf(`${COLUMNS.type}.1`));
  yield* mapRows(device, COLUMNS, (cells) => ({
    ...trafficOf(cells, uptime),
    ...speedOf(cells),
    name: cells.text('name') ?? cells.text('description'),
    description: cells.text('description'),
    alias: cells.text('alias'),
    type: derive(cells.number('type'), (type) => describeNumber(type, ifType)),
    physicalAddress: derive(cells.octets('physicalAddress'), (octets) =>
      octets.some(Boolean) ? toHex(octets, ':') : undefined,
    ),
  }));
}

export async function* readTraffic(device: Device): AsyncGenerator<Batch<'traffic'>> {
  const uptime = await readUptime(device.session, device.signal);
  yield* mapRows(device, TRAFFIC, (cells) => trafficOf(cells, uptime));
}

function trafficOf(cells: Cells<keyof typeof TRAFFIC>, uptime?: number): SectionRows['traffic'] {
  return {
    key: cells.key,
    at: Date.now(),
    uptime,
    state:
      derive(cells.number('admin'), (admin) => (admin === ADMIN_DOWN ? 'disabled' : undefined)) ??
      cells.label('oper', STATES),
    inOctets: octetsOf(cells.counter('in64'), cells.counter('in32')),
    outOctets: octetsOf(cells.counter('out64'), cells.counter('out32')),
    inErrors: cells.counter('inErrors'),
    outErrors: cells.counter('outErrors'),
    discontinuity: cells.number('discontinuity')?.value,
  };
}

/** Some devices have the 64-bit columns, and never count in them. */
function octetsOf(wide?: Figure<Counter>, narrow?: Figure<Counter>): Figure<Counter> | undefined {
  const isUnused = wide?.value.raw === '0' && narrow !== undefined && narrow.value.raw !== '0';
  return wide && !isUnused ? wide : narrow;
}

/** RFC 2863: ifSpeed is the finer, but stops at its ceiling. Some devices let it wrap instead. */
function speedOf(
  cells: Cells<'speed' | 'highSpeed'>,
): Pick<SectionRows['interfaces'], 'bitsPerSecond' | 'isFaster'> {
  const speed = derive(cells.unsigned('speed'), (bits) => bits || undefined);
  const high = derive(cells.unsigned('highSpeed'), (megabits) => megabits * 1e6 || undefined);
  const isCeiling = speed?.value === SPEED_CEILING;
  if (high && (!speed || isCeiling || high.value > SPEED_CEILING)) return { bitsPerSecond: high };
  return { bitsPerSecond: speed, isFaster: isCeiling || undefined };
}
