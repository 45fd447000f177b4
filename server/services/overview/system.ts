import type { Batch } from '@/lib/api/overview';
import { isWithin } from '@/lib/oid';
import { describeDuration } from '@/server/mib/display/time';
import { describeOid } from '@/server/mib/display/value';
import { derive } from './cells';
import { readAll, readExtra, type Device } from './device';

const SYSTEM = '1.3.6.1.2.1.1';
const HOST_UPTIME = '1.3.6.1.2.1.25.1.1';
const MICROSOFT = [1, 3, 6, 1, 4, 1, 311];

/** Scalars are read as columns of one row, so that a missing one is a hole in SNMPv1 too. */
export async function* readSystem(device: Device): AsyncGenerator<Batch<'system'>> {
  const scalars = await readAll(device, {
    description: `${SYSTEM}.1`,
    objectId: `${SYSTEM}.2`,
    uptime: `${SYSTEM}.3`,
    contact: `${SYSTEM}.4`,
    name: `${SYSTEM}.5`,
    location: `${SYSTEM}.6`,
  });
  const cells = scalars.get('0');
  if (!cells) return;
  const objectId = cells.objectId('objectId');
  const row = {
    key: cells.key,
    name: cells.text('name'),
    description: cells.text('description'),
    objectId: derive(objectId, (oid) => describeOid(device.mib, oid)),
    contact: cells.text('contact'),
    location: cells.text('location'),
    uptime: derive(cells.unsigned('uptime'), describeDuration),
  };
  yield { rows: [row] };

  // Some versions of Windows count hrSystemUptime in milliseconds, and nothing tells which.
  if (objectId && isWithin(objectId.value, MICROSOFT)) return;
  const host = (await readExtra(device, { uptime: HOST_UPTIME })).get('0');
  const hostUptime = derive(host?.unsigned('uptime'), describeDuration);
  if (hostUptime) yield { rows: [{ ...row, hostUptime }] };
}
