import type { Receiver, TrapPage } from '@/lib/api/traps';
import { Lifetime } from '@/server/services/lifetime';
import { startSnmptrapd } from '@/test/snmptrapd';
import type { Case } from '../case';
import { timeCalls } from '../console/calls';
import { type BenchServer, type Caller, peakMegabytes, startServer } from '../console/server';
import {
  atLeast,
  atMost,
  duration,
  figure,
  median,
  percentile,
  under,
  whole,
  type Row,
} from '../report';
import { type Load, processorMs, sendTraps, settled } from './load';

const STORM: Load = { rate: 5000, seconds: 20 };
const FLOOD: Load = { rate: 60_000, seconds: 4 };
const CALLS = ['/traps', '/agents', '/traps/summary', '/mib/children?oid=mib-2', '/session'];

const totalOf = ({ rate, seconds }: Load): number => rate * seconds;

export const TRAP_CASE: Case = {
  name: 'traps/storm',
  async run(context) {
    const peer = await loadSnmptrapd();
    return Lifetime.during(async (lifetime) => {
      const server = await startServer(lifetime, context);
      const profile = {
        name: 'sender',
        address: '127.0.0.1',
        secrets: { readCommunity: 'public' },
      };
      await server.users[0].call('/agents', profile);
      for (const path of CALLS) await server.users[0].call(path);
      return [await storm(server, peer), await flood(server)];
    });
  },
};

interface Peer {
  logged: number;
  cpuMs: number;
}

/** It logs each trap with numeric OIDs to a pipe, and stores nothing. */
async function loadSnmptrapd(): Promise<Peer> {
  const daemon = await startSnmptrapd();
  try {
    const before = processorMs(daemon.pid);
    await sendTraps(daemon.port, STORM);
    const logged = await settled(() => daemon.received().length);
    if (logged === 0) throw new Error('snmptrapd logged none of the traps.');
    return { logged, cpuMs: processorMs(daemon.pid) - before };
  } finally {
    await daemon.close();
  }
}

interface Outcome {
  /** What the sender kept up. */
  rate: number;
  cpuMs: number;
  stored: number;
  /** Dropped by each. */
  queue: number;
  kernel: number;
  /** The API's answers meanwhile, in words, and their 95th percentile. */
  calls: string;
  slowCall: number;
}

async function endure(
  { pid, users: [user] }: BenchServer,
  load: Load,
  first: number,
): Promise<Outcome> {
  const status = (): Promise<Receiver> => user.call<Receiver>('/traps/receiver');
  const before = await status();
  const cpuBefore = processorMs(pid);
  const sending = sendTraps(before.listeners[0]!.port, load, first);
  const times = await timeCalls(user, CALLS, sending);
  const rate = await sending;
  await settled(async () => (await status()).stored);
  const cpuMs = processorMs(pid) - cpuBefore;
  const { dropped } = await status();
  const queue = dropped.queue - before.dropped.queue;
  const kernel = (dropped.kernel ?? 0) - (before.dropped.kernel ?? 0);
  const memory = `server ${Math.round(peakMegabytes(pid))} MB`;
  const calls = `${times.length} API calls, median ${duration(median(times))}; ${memory}`;
  const stored = await countStored(user, before.stored);
  return { rate, cpuMs, queue, kernel, stored, calls, slowCall: percentile(times, 95) };
}

/** Reads the list itself, and does not take the receiver's word. */
async function countStored(user: Caller, earlier: number): Promise<number> {
  const values = new Set<string | undefined>();
  // Positions are hex that begins with zeros, so all come before this one.
  for (let before: string | undefined = 'f'; before;) {
    const page: TrapPage = await user.call<TrapPage>(`/traps?limit=1000&before=${before}`);
    for (const { varbinds } of page.traps) values.add(varbinds.at(-1)?.raw);
    before = page.next;
  }
  return values.size - earlier;
}

async function storm(server: BenchServer, peer: Peer): Promise<Row> {
  const total = totalOf(STORM);
  const { rate, stored, cpuMs, calls, slowCall } = await endure(server, STORM, 0);
  return {
    title: `${whole(STORM.rate)} distinct traps a second for ${STORM.seconds} s`,
    measured: [
      `sent at ${whole(rate)} a second`,
      `${whole(stored)} stored in ${duration(cpuMs)} of processor time`,
      `snmptrapd logged ${whole(peer.logged)} in ${duration(peer.cpuMs)}`,
      calls,
    ].join('; '),
    checks: [
      atMost(total - stored, 0, ' lost'),
      atLeast(stored / peer.logged, 1, '× what snmptrapd logged'),
      figure(cpuMs / peer.cpuMs, "× snmptrapd's processor time"),
      under(slowCall, 100, ' ms at the 95th percentile'),
    ],
  };
}

async function flood(server: BenchServer): Promise<Row> {
  const total = totalOf(FLOOD);
  const result = await endure(server, FLOOD, totalOf(STORM));
  const { rate, stored, queue, kernel, calls, slowCall } = result;
  return {
    title: `Beyond capacity: ${whole(total)} traps at up to ${whole(FLOOD.rate)} a second`,
    measured: [
      `sent at ${whole(rate)} a second`,
      `${whole(stored)} stored, ${whole(queue)} dropped from the queue and ${whole(kernel)} by the kernel`,
      calls,
    ].join('; '),
    checks: [
      atLeast(queue + kernel, 1, ' drops shown'),
      atMost(Math.abs(total - stored - queue - kernel), 0, ' unaccounted for'),
      figure(slowCall, ' ms at the 95th percentile'),
    ],
  };
}
