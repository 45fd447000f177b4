import { setTimeout } from 'node:timers/promises';
import type { AgentOptions } from '../agent/start';
import type { Context } from '../case';
import { describeDevice, type Device } from '../devices/devices';
import { atLeast, atMost, figure, type Row, whole } from '../report';
import {
  contest,
  describeTimes,
  requireAgreement,
  requireComplete,
  worst,
  type Result,
} from './contest';
import { mibdeckWalker, netSnmpWalker, NO_MIBS, npmWalker, V1, V2C, type Walker } from './programs';

const LINK: AgentOptions = { delayMs: 20 };
const START_GAP_MS = 600;
const BULK = [...V2C, ...NO_MIBS];
const OURS = mibdeckWalker('bulkwalk', BULK);
const STOCK = netSnmpWalker('stock', 'snmpbulkwalk', BULK);
const TUNED = netSnmpWalker('`-Cr200`', 'snmpbulkwalk', ['-Cr200', ...BULK]);

interface Race {
  device: Device;
  ours: Result;
  peers: Result[];
}

/** Mibdeck runs alone. Its peers only wait on the link, so they run together, an agent each. */
async function race(
  { scratch }: Context,
  devices: Device[],
  agent: AgentOptions,
  [ourWalker, ...peerWalkers]: [Walker, ...Walker[]],
): Promise<Race[]> {
  const races: Race[] = [];
  for (const device of devices) {
    const [ours] = await contest({ device, agent, scratch }, [ourWalker], 3);
    races.push({ device, ours, peers: [] });
  }
  const running: Promise<void>[] = [];
  for (const { device, peers } of races) {
    for (const [at, walker] of peerWalkers.entries()) {
      const run = async (): Promise<void> => {
        // Starting is the one part that needs the processor, so starts are spread out.
        await setTimeout(running.length * START_GAP_MS);
        [peers[at]] = await contest({ device, agent, scratch }, [walker]);
      };
      running.push(run());
    }
  }
  for (const outcome of await Promise.allSettled(running)) {
    if (outcome.status === 'rejected') throw outcome.reason;
  }
  for (const { device, ours, peers } of races) requireAgreement(device, ours, peers);
  return races;
}

export async function slowLink(context: Context): Promise<Row[]> {
  const devices = context.devices.between(20_000, 50_000);
  const races = await race(context, devices, LINK, [OURS, STOCK, TUNED, npmWalker(20)]);
  return races.map(({ device, ours, peers }) => {
    const count = requireComplete(device, ours);
    const inFlight = worst(ours, ({ mostInFlight }) => mostInFlight);
    return {
      title: `20 ms link, ${describeDevice(device)}`,
      measured: `${describeTimes([ours, ...peers])}; ${describeRequests(ours)}`,
      checks: [
        atLeast(peers[0]!.ms / ours.ms, 20, '× as fast as stock'),
        atLeast(peers[1]!.ms / ours.ms, 4, '× as fast as `-Cr200`'),
        atMost(inFlight, 8, ' in flight'),
        atMost(worst(ours, ({ varbinds }) => varbinds) / count, 1.35, '× the varbinds'),
      ],
    };
  });
}

export async function lossyLink(context: Context): Promise<Row[]> {
  const devices = [context.devices.near(28_000)];
  const races = await race(context, devices, { ...LINK, loss: 0.01 }, [OURS, TUNED]);
  return races.map((each) => plainRow('20 ms link, 1% loss', each, false));
}

export async function version1(context: Context): Promise<Row[]> {
  const options = [...V1, ...NO_MIBS];
  const races = await race(context, [context.devices.near(2000)], LINK, [
    mibdeckWalker('walk', options),
    netSnmpWalker('`snmpwalk`', 'snmpwalk', options),
  ]);
  return races.map((each) => plainRow('20 ms link, v1', each, true));
}

function plainRow(title: string, { device, ours, peers }: Race, isV1: boolean): Row {
  const count = requireComplete(device, ours, isV1);
  return {
    title: `${title}, ${describeDevice(device)}`,
    measured: `${describeTimes([ours, ...peers])}; ${describeRequests(ours)}`,
    checks: [
      ...peers.map(({ walker, ms }) => figure(ms / ours.ms, `× as fast as ${walker.name}`)),
      figure(worst(ours, ({ varbinds }) => varbinds) / count, '× the varbinds'),
    ],
  };
}

function describeRequests(ours: Result): string {
  return `Mibdeck sent ${whole(worst(ours, ({ requests }) => requests))} requests`;
}
