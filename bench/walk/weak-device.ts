import type { Context } from '../case';
import { describeDevice } from '../devices/devices';
import { atMost, under, type Row } from '../report';
import { contest, describeTimes, requireAgreement, requireComplete, worst } from './contest';
import { mibdeckWalker, netSnmpWalker, NO_MIBS, V2C } from './programs';

export async function weakDevice({ devices, scratch }: Context): Promise<Row[]> {
  const device = devices.near(28_000);
  const options = [...V2C, ...NO_MIBS];
  const rows: Row[] = [];
  for (const delayMs of [0, 20]) {
    const [ours, peer] = await contest(
      { device, agent: { delayMs, varbindMicros: 250, queue: 3 }, scratch },
      [
        mibdeckWalker('bulkwalk', options),
        netSnmpWalker('`-Cr50`', 'snmpbulkwalk', ['-Cr50', ...options]),
      ],
    );
    requireComplete(device, ours);
    requireAgreement(device, ours, [peer]);
    const droppedShare = worst(ours, ({ dropped, requests }) => dropped / requests);
    rows.push({
      title: `Weak device, ${delayMs ? `${delayMs} ms link` : 'loopback'}, ${describeDevice(device)}`,
      measured: describeTimes([ours, peer]),
      checks: [
        atMost(ours.ms / peer.ms, 1.15, '× the time of `-Cr50`'),
        under(100 * droppedShare, 2, '% of requests dropped'),
      ],
    });
  }
  return rows;
}
