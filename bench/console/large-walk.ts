import type { ExportFormat } from '@/lib/api/export';
import type { RowPage, Run } from '@/lib/api/runs';
import { Lifetime } from '@/server/services/lifetime';
import type { Context } from '../case';
import { describeDevice, type Device } from '../devices/devices';
import { atMost, duration, figure, median, under, type Row } from '../report';
import { inTurns } from '../timed';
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
    const tabMegabytes: number[] = [];

    /** A tab for each walk: one that is reloaded keeps its earlier pages until it needs the room. */
    function inTab<Result>(agentId: string, work: (tab: Tab) => Promise<Result>): Promise<Result> {
      return Lifetime.during(async (own) => {
        const tab = await Tab.open(own, user);
        await tab.aimAt(agentId);
        const result = await work(tab);
        tabMegabytes.push(await tab.peakMegabytes());
        return result;
      });
    }

    async function timeWalk(device: Device): Promise<{ ms: number; run: Run }> {
      return inTab(await server.addAgent(device), async (tab) => {
        const ms = await tab.timeClick('Walk', stateSign('Complete'));
        const run = await tab.run();
        requireWhole(device, run);
        return { ms, run };
      });
    }

    // Not counted: a cold start would slow the small walk most, and flatter the ratio.
    await timeWalk(small);
    const walks = await inTurns(ROUNDS, [() => timeWalk(small), () => timeWalk(large)]);
    const [smallMs = NaN, largeMs = NaN] = walks.map((own) => median(own.map(({ ms }) => ms)));
    const ratio = largeMs / large.varbinds.count / (smallMs / small.varbinds.count);
    const whole = walks[1]![0]!.run;

    const jumps: number[] = [];
    const stops: number[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      await inTab(whole.agentId, async (tab) => {
        await tab.timeClick('Walk', FIRST_ROWS);
        await tab.waitForRows(large.varbinds.count / 3);
        for (const share of JUMPS) jumps.push(await tab.timeJump(share));
        stops.push(await tab.timeClick('Stop', stateSign('Stopped')));
      });
    }

    const reading = await readWhole(user, whole);
    return [
      {
        title: `In the browser, ${describeDevice(large)}`,
        measured: `${duration(largeMs)}, beside ${duration(smallMs)} for ${describeDevice(small)}`,
        checks: [
          atMost(ratio, 1.3, '× the time per varbind'),
          under(peakMegabytes(server.pid), 500, ' MB at most in the server'),
          under(Math.max(...tabMegabytes), 300, ' MB at most in the tab'),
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
