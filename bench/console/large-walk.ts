import type { ExportFormat } from '@/lib/api/export';
import type { RowPage, Run } from '@/lib/api/runs';
import { Lifetime } from '@/server/services/lifetime';
import type { Context } from '../case';
import { describeDevice, type Device } from '../devices/devices';
import { atMost, duration, figure, median, under, type Row } from '../report';
import { peakMegabytes, requireWhole, startServer, type Caller } from './server';
import { FIRST_ROWS, stateSign, Tab } from './tab';

const ROUNDS = 3;
const JUMPS = [0.1, 0.9, 0.3, 0.7, 0.5];

/** Below this, a response feels immediate. */
const IMMEDIATE_MS = 100;

export function largeWalk(context: Context): Promise<Row[]> {
  return Lifetime.during(async (lifetime) => {
    const [small, large] = [context.devices.near(170_000), context.devices.near(1_470_000)];
    const server = await startServer(lifetime, context);
    const [user] = server.users;
    const tab = await Tab.open(lifetime, user);

    async function timeWalk(device: Device): Promise<number> {
      await tab.aimAt(await server.addAgent(device));
      const ms = await tab.timeClick('Walk', stateSign('Complete'));
      requireWhole(device, await tab.run());
      return ms;
    }

    // Not counted: a cold start would slow the small walk most, and flatter the ratio.
    await timeWalk(small);
    const smallTimes: number[] = [];
    const largeTimes: number[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      smallTimes.push(await timeWalk(small));
      largeTimes.push(await timeWalk(large));
    }
    const [smallMs, largeMs] = [median(smallTimes), median(largeTimes)];
    const ratio = largeMs / large.varbinds.count / (smallMs / small.varbinds.count);
    const whole = await tab.run();

    const jumps: number[] = [];
    const stops: number[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      await tab.aimAt(whole.agentId);
      await tab.timeClick('Walk', FIRST_ROWS);
      await tab.waitForRows(large.varbinds.count / 3);
      for (const share of JUMPS) jumps.push(await tab.timeJump(share));
      stops.push(await tab.timeClick('Stop', stateSign('Stopped')));
    }

    const reading = await readWhole(user, whole);
    return [
      {
        title: `In the browser, ${describeDevice(large)}`,
        measured: `${duration(largeMs)}, beside ${duration(smallMs)} for ${describeDevice(small)}`,
        checks: [
          atMost(ratio, 1.3, '× the time per varbind'),
          under(peakMegabytes(server.pid), 500, ' MB at most in the server'),
          under(await tab.peakMegabytes(), 300, ' MB at most in the tab'),
        ],
      },
      {
        title: 'While that walk goes on',
        measured: `Medians; the slowest jump ${duration(Math.max(...jumps))}, the slowest Stop ${duration(Math.max(...stops))}`,
        checks: [
          under(median(jumps), IMMEDIATE_MS, ' ms from a scrollbar jump to its rows'),
          under(median(stops), IMMEDIATE_MS, ' ms from Stop to Stopped'),
        ],
      },
      reading,
    ];
  });
}

async function readWhole(user: Caller, { id, count }: Run): Promise<Row> {
  async function seconds(work: () => Promise<unknown>): Promise<number> {
    const start = performance.now();
    await work();
    return (performance.now() - start) / 1000;
  }
  async function filter(words: string): Promise<void> {
    const path = `/runs/${id}/rows?filter=${words}`;
    while ((await user.call<RowPage>(path)).scanned < count);
  }
  async function download(format: ExportFormat): Promise<void> {
    const { body } = await user.send(`/runs/${id}/export?format=${format}`);
    await body?.pipeTo(new WritableStream());
  }

  const checks = [
    figure(await seconds(() => filter('gigabit')), ' s to filter by a word'),
    figure(await seconds(() => filter('10.1.2')), ' s to filter by numbers'),
  ];
  for (const format of ['csv', 'json', 'snmpwalk', 'snmprec'] as const) {
    checks.push(figure(await seconds(() => download(format)), ` s to export as ${format}`));
  }
  return { title: 'Reading that whole run', measured: 'Once each, over HTTP', checks };
}
