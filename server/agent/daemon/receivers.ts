import { LIMITS } from '@/lib/limits';
import { isWithin } from '@/lib/oid';
import { Engine } from '@/server/snmp/engine';
import { sendNotification, type Notification } from '@/server/snmp/notify/send';
import type { Target } from '@/server/snmp/target';
import type { Agent } from '../agent';
import { formatPlace, type AgentConfig, type TrapReceiver } from '../config/config';
import { credentialsOf } from './logins';

/** Only a name's look-up can take long, since nothing answers a trap. */
const TIMEOUT_MS = 5000;

export type Trap = Pick<Notification, 'trapOid' | 'uptime' | 'varbinds'>;

interface Outlet {
  receiver: TrapReceiver;
  target: Target;
  last: Promise<void>;
  waiting: number;
  /** The last failure, so that one that lasts is logged once. */
  failure?: string;
}

/** Sends the agent's traps to each `trap receiver`, in order. A slow one delays no other. */
export class TrapReceivers {
  private readonly engine = new Engine();
  private readonly ending = new AbortController();
  private readonly outlets: Outlet[];

  constructor(
    config: AgentConfig,
    private readonly agent: Pick<Agent, 'engine' | 'statistics'>,
    private readonly log: (line: string) => void,
  ) {
    this.outlets = config.receivers.map((receiver) => ({
      receiver,
      target: targetOf(receiver, config),
      last: Promise.resolve(),
      waiting: 0,
    }));
  }

  send(trap: Trap): void {
    for (const outlet of this.outlets) {
      if (!isWithin(trap.trapOid, outlet.receiver.subtree ?? [])) continue;
      if (outlet.waiting >= LIMITS.trapsAwaitingReceiver) {
        this.fail(outlet, `${LIMITS.trapsAwaitingReceiver} are waiting already.`);
        continue;
      }
      outlet.waiting++;
      outlet.last = outlet.last.then(() => this.deliver(outlet, trap));
    }
  }

  async close(): Promise<void> {
    const timer = setTimeout(() => this.ending.abort(), TIMEOUT_MS);
    await Promise.all(this.outlets.map(({ last }) => last));
    clearTimeout(timer);
  }

  private async deliver(outlet: Outlet, trap: Trap): Promise<void> {
    const { signal } = this.ending;
    try {
      signal.throwIfAborted();
      const notification = { ...trap, kind: 'trap' } as const;
      await sendNotification(this.engine, outlet.target, notification, this.agent.engine, {
        signal,
      });
      this.agent.statistics.count('outTraps');
      outlet.failure = undefined;
    } catch (error) {
      this.fail(outlet, (error as Error).message);
    }
    outlet.waiting--;
  }

  private fail(outlet: Outlet, reason: string): void {
    if (reason !== outlet.failure) {
      this.log(`${formatPlace(outlet.receiver.place)}: A trap was not sent. ${reason}`);
    }
    outlet.failure = reason;
  }
}

function targetOf({ host, port, login, sourceAddress }: TrapReceiver, config: AgentConfig): Target {
  const family = [host, sourceAddress].some((each) => each?.includes(':')) ? 6 : undefined;
  return {
    endpoint: { transport: 'udp', host, port, family },
    credentials:
      login.version === '2c'
        ? { version: '2c', community: login.community ?? config.communities.trap!.name }
        : credentialsOf(config.users.get(login.user)!, login.level ?? config.securityLevel),
    sourceAddress,
    timeoutMs: TIMEOUT_MS,
    retries: 0,
  };
}
