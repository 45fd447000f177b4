import { on } from 'node:events';
import type { Run } from '@/lib/api/runs';
import type { ClientMessage, ServerMessage } from '@/lib/api/socket';
import { Lifetime } from '@/server/services/lifetime';
import type { Context } from '../case';
import { describeDevice } from '../devices/devices';
import { duration, median, percentile, under, type Row } from '../report';
import { timeCalls } from './calls';
import { peakMegabytes, requireWhole, ROOT, startServer, type Caller } from './server';

const WALKERS = 20;
const DEVICES = 5;
const CALLS = [
  '/agents',
  '/mib/children?oid=mib-2',
  '/mib/completions?text=ifin',
  '/runs',
  '/session',
];

/** Each walker has an account, and a socket with a view of its run, as a tab does. */
export function crowd(context: Context): Promise<Row[]> {
  return Lifetime.during(async (lifetime) => {
    const device = context.devices.near(170_000);
    const server = await startServer(lifetime, context, WALKERS + 1);
    const [bystander, ...walkers] = server.users;
    const agents: string[] = [];
    while (agents.length < DEVICES) agents.push(await server.addAgent(device));
    for (const path of CALLS) await bystander.call(path);

    const start = performance.now();
    const walks = walkers.map((user, at) => walkInView(user, agents[at % DEVICES]!));
    const times = await timeCalls(bystander, CALLS, Promise.race(walks));
    for (const run of await Promise.all(walks)) requireWhole(device, run);
    const elapsed = duration(performance.now() - start);

    return [
      {
        title: `${WALKERS} users walking ${describeDevice(device)}`,
        measured: `${times.length} other calls, median ${duration(median(times))}, slowest ${duration(Math.max(...times))}; all walks done in ${elapsed}; server ${Math.round(peakMegabytes(server.pid))} MB`,
        checks: [under(percentile(times, 95), 100, ' ms at the 95th percentile')],
      },
    ];
  });
}

async function walkInView(user: Caller, agentId: string): Promise<Run> {
  const socket = await user.connect();
  try {
    const { id } = await user.call<Run>('/runs', { agentId, operation: 'walk', oids: [ROOT] });
    const view: ClientMessage = { type: 'view', id, runId: id, offset: 0, limit: 200, filter: '' };
    socket.send(JSON.stringify(view));
    for await (const [data] of on(socket, 'message', { close: ['close'] })) {
      const message = JSON.parse(String(data)) as ServerMessage;
      if (message.type === 'error') throw new Error(message.error.message);
      if (message.type === 'view' && message.run.state !== 'running') return message.run;
    }
    throw new Error('The socket closed before the walk ended.');
  } finally {
    socket.close();
  }
}
