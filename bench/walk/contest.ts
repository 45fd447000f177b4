import { formatOid } from '@/lib/oid';
import type { Traffic } from '../agent/link';
import { startAgent, type AgentOptions } from '../agent/start';
import type { Device } from '../devices/devices';
import { duration, median } from '../report';
import { inTurns, timeCommand, type Timed } from '../timed';
import { linesOf, oidsOf, plainLine, requireSame } from './compare';
import type { Walker } from './programs';

interface Course {
  device: Device;
  agent: AgentOptions;
  scratch: string;
}

export interface Result {
  walker: Walker;
  /** The median. */
  ms: number;
  /** From each round. */
  traffic: Traffic[];
  output: string;
}

type ResultOfEach<Walkers> = { -readonly [At in keyof Walkers]: Result };

/** Has the walkers take turns on one agent. Each run is a new process, and so a first contact. */
export async function contest<const Walkers extends readonly Walker[]>(
  { device, agent: options, scratch }: Course,
  walkers: Walkers,
  rounds = 1,
): Promise<ResultOfEach<Walkers>> {
  const agent = await startAgent(device, options);
  try {
    const runs = await inTurns(
      rounds,
      walkers.map((walker) => async (): Promise<Timed & { traffic: Traffic }> => ({
        ...(await timeCommand(walker.command(agent.port), scratch)),
        traffic: await agent.takeTraffic(),
      })),
    );
    return runs.map((own, at): Result => {
      const walker = walkers[at]!;
      const { output } = own[0]!;
      for (const other of own.filter((run) => run.output !== output)) {
        requireSame(`${walker.name}, run again`, linesOf(output), linesOf(other.output));
      }
      const traffic = own.map((run) => run.traffic);
      return { walker, ms: median(own.map(({ ms }) => ms)), traffic, output };
    }) as ResultOfEach<Walkers>;
  } finally {
    await agent.close();
  }
}

/** Throws unless the command lines printed the same text, and npm's package the device's values. */
export function requireAgreement(device: Device, ours: Result, peers: readonly Result[]): void {
  for (const { walker, output } of peers) {
    const what = `${walker.name} on ${device.name}`;
    const expected =
      walker.format === 'plain' ? device.varbinds.decode().map(plainLine) : linesOf(ours.output);
    requireSame(what, expected, linesOf(output));
  }
}

/** Throws unless a walk printed with `-On` has every OID of the device. Gives their number. */
export function requireComplete(device: Device, { output }: Result, isV1 = false): number {
  const oids = device.varbinds
    .decode()
    .filter(({ value }) => !(isV1 && value.type === 'Counter64'))
    .map(({ oid }) => `.${formatOid(oid)}`);
  requireSame(`Mibdeck on ${device.name}`, oids, oidsOf(output));
  return oids.length;
}

export function describeTimes(results: readonly Result[]): string {
  return results.map(({ walker, ms }) => `${walker.name} ${duration(ms)}`).join(', ');
}

/** The highest of a figure over a walker's rounds. */
export function worst({ traffic }: Result, figure: (round: Traffic) => number): number {
  return Math.max(...traffic.map(figure));
}
