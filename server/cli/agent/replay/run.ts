import { createHash } from 'node:crypto';
import { hostname } from 'node:os';
import { atMostPerSecond } from '@/server/agent/at-most';
import { contextOf } from '@/server/agent/context/context';
import type { Listener } from '@/server/agent/listen';
import { listenerName } from '@/server/agent/listen-failure';
import { proxyContext } from '@/server/agent/simulator/proxy';
import { rehearsedObjects } from '@/server/agent/simulator/rehearsal';
import { createSimulator, type Device } from '@/server/agent/simulator/simulator';
import { usageError } from '@/server/netsnmp/getopt';
import { Engine } from '@/server/snmp/engine';
import { checkCredentials } from '@/server/snmp/security/usm/credentials';
import type { Session } from '@/server/snmp/session/session';
import { stopSignal } from '../../stop-signal';
import { printBytes, printError } from '../../terminal';
import { openListener, parseListenAddress } from './listen';
import { lazyMib, loadFile } from './load';
import { userOf, type Simulation } from './options';
import { planDevices, type Planned } from './plan';

/** Serves recordings and proxies until it is told to stop. */
export async function runSimulator(options: Simulation): Promise<number> {
  const planned = planDevices(options.words);
  const addresses = options.addresses.map(parseListenAddress);
  if (addresses.length === 0) throw usageError('Say where to serve: --listen udp:HOST:PORT.');
  const usm = userOf(options);
  const user = usm && ({ ...usm, version: '3', engineId: undefined } as const);
  if (user) checkCredentials(user);
  const engineId = options.usm.engineId ?? engineIdFor(options.addresses);
  if (engineId.length < 5 || engineId.length > 32) throw usageError('-e takes 5 to 32 bytes.');

  const mib = lazyMib(options);
  const engine = new Engine();
  const sessions: Session[] = [];
  const listeners: Listener[] = [];
  const lines: string[] = [];

  async function load(plan: Planned): Promise<Device> {
    const { source, label } = plan;
    if (typeof source !== 'string') {
      const session = engine.session(source.target);
      sessions.push(session);
      lines.push(`Serving ${label}${choice(plan, user !== undefined)}`);
      const tell = atMostPerSecond<string>(1, printError);
      const onFailure = ({ message }: Error): void => tell(`mibdeck agent: ${label}: ${message}`);
      return { ...plan, answer: proxyContext(session, { ...source, onFailure }) };
    }
    const { objects, count } = await loadFile(source, mib, options.skipsUnreadable);
    const size = `${count} ${count === 1 ? 'varbind' : 'varbinds'}`;
    const access = options.takesSets ? 'writable' : 'read-only';
    lines.push(`Serving ${label} (${size}, ${access})${choice(plan, user !== undefined)}`);
    return {
      ...plan,
      answer: contextOf(options.takesSets ? rehearsedObjects(objects, mib()) : objects),
    };
  }

  try {
    const devices: Device[] = [];
    for (const plan of planned) devices.push(await load(plan));
    const tell = atMostPerSecond<string>(1, printError);
    const agent = createSimulator({
      engineId,
      devices,
      user,
      onRejected: ({ reason, source }) =>
        tell(`mibdeck agent: refused a message from ${source.address}: ${reason}`),
      onError: (error) => tell(`mibdeck agent: ${String(error)}`),
    });
    for (const address of addresses) {
      const listener = await openListener(agent, address);
      listeners.push(listener);
      lines.push(`Listening on ${listenerName({ ...address, port: listener.port })}`);
    }
    const stopped = stopSignal();
    await printBytes(Buffer.from(`${lines.join('\n')}\n`));
    await stopped;
    return 0;
  } finally {
    await Promise.all(listeners.map((listener) => listener.close()));
    for (const session of sessions) session.close();
  }
}

function choice({ communities, contexts, hasOwnCommunity }: Planned, hasV3: boolean): string {
  const named = contexts.filter((name) => !hasOwnCommunity || !communities.includes(name));
  const ways = [
    ...(hasOwnCommunity ? [] : [`community ${communities.join(', ')}`]),
    ...(hasV3 && named.length > 0 ? [`context ${named.join(', ')}`] : []),
  ];
  return ways.length > 0 ? ` as ${ways.join(' and ')}` : '';
}

/** RFC 3411 §5's octets form. Managers remember it, so the same command gives the same one. */
function engineIdFor(addresses: string[]): Uint8Array {
  const digest = createHash('sha256')
    .update([hostname(), ...addresses].join(' '))
    .digest();
  return Buffer.concat([Uint8Array.of(0x80, 0, 0, 0, 5), digest.subarray(0, 12)]);
}
