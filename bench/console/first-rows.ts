import { Lifetime } from '@/server/services/lifetime';
import type { Context } from '../case';
import { describeDevice } from '../devices/devices';
import { duration, median, under, type Row } from '../report';
import { startServer } from './server';
import { FIRST_ROWS, Tab } from './tab';

const ROUNDS = 9;

/** Each click is on a page just loaded, and is the first contact with its device. */
export function firstRows(context: Context): Promise<Row[]> {
  return Lifetime.during(async (lifetime) => {
    const device = context.devices.near(28_000);
    const server = await startServer(lifetime, context);
    const tab = await Tab.open(lifetime, server.users[0]);
    const times: number[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      await tab.aimAt(await server.addAgent(device));
      times.push(await tab.timeClick('Walk', FIRST_ROWS));
      await tab.waitForRows(device.varbinds.count);
    }
    return [
      {
        title: `Click to first rows, ${describeDevice(device)}`,
        measured: `Median of ${ROUNDS}; the first after a start ${duration(times[0]!)}, the slowest ${duration(Math.max(...times))}`,
        checks: [under(median(times), 150, ' ms')],
      },
    ];
  });
}
