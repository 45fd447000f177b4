import type { User } from '@/lib/api/account';
import {
  type Acknowledge,
  type Acknowledged,
  LISTED_VARBINDS,
  MOST_COUNTED,
  type Receiver as ReceiverStatus,
  type TrapDetail,
  type TrapPage,
  type TrapQuery,
  type TrapSummary,
} from '@/lib/api/traps';
import { MibdeckError } from '@/lib/errors';
import { hasRole } from '@/lib/roles';
import type { TrapRow, TrapStore } from '@/server/store/traps/traps';
import type { Agents } from '../agents/agents';
import type { Audit } from '../audit/audit';
import type { Library } from '../library/library';
import { TimeSlices } from '../time-slices';
import type { Receiver } from './receiver';
import { toDetail, toTrap } from './records';
import { toSelection } from './selection';

/** After this long, a search gives what it has, and where to go on. */
const SEARCH_MS = 1000;

interface TrapsParts {
  store: TrapStore;
  receiver: Receiver;
  agents: Agents;
  library: Library;
  audit: Audit;
}

/** Stored notifications, as one user may see them. */
export class Traps {
  private readonly slices = new TimeSlices();

  constructor(private readonly parts: TrapsParts) {}

  async page(user: User, query: TrapQuery, mostVarbinds = LISTED_VARBINDS): Promise<TrapPage> {
    const { store, library } = this.parts;
    const { limit } = query;
    const deadline = performance.now() + SEARCH_MS;
    const rows: TrapRow[] = [];
    let next: string | undefined;
    for await (const stretch of store.stretches(user, toSelection(library.mib, query))) {
      rows.push(...(await store.read(stretch, limit + 1 - rows.length)));
      next = rows.length > limit ? rows[limit - 1]!.position : stretch.floor;
      if (rows.length > limit || performance.now() > deadline) break;
      await this.slices.share();
    }
    const traps = [];
    for (const row of rows.slice(0, limit)) {
      traps.push(toTrap(library.mib, row, mostVarbinds));
      await this.slices.share();
    }
    return { traps, next };
  }

  async get(user: User, id: string): Promise<TrapDetail> {
    const { store, library } = this.parts;
    const [row] = await store.read(store.byIds(user, [id]), 1);
    if (!row) throw new MibdeckError('unknown-trap');
    return toDetail(library.mib, row);
  }

  async summary(user: User): Promise<TrapSummary> {
    const { store } = this.parts;
    const unacknowledged = await store.countUnacknowledged(user, MOST_COUNTED);
    return { unacknowledged, latest: await store.latest(user) };
  }

  /** The summary now, and again whenever the list may have changed. */
  follow(user: User, signal: AbortSignal): AsyncGenerator<TrapSummary, void> {
    const read = (): Promise<TrapSummary> => this.slices.share().then(() => this.summary(user));
    return this.parts.receiver.news.follow(read, signal);
  }

  async acknowledge(user: User, request: Acknowledge): Promise<Acknowledged> {
    const { store, library, receiver, audit } = this.parts;
    const { acknowledged, ids, filter, through } = request;
    const change = acknowledged
      ? { acknowledgedAt: new Date().toISOString(), acknowledgedBy: user.username }
      : { acknowledgedAt: null, acknowledgedBy: null };
    const state = filter?.state ?? (acknowledged ? 'unacknowledged' : undefined);
    const stretches = ids
      ? [store.byIds(user, ids)]
      : store.stretches(user, toSelection(library.mib, { ...filter, state, through }));
    let changed = 0;
    for await (const stretch of stretches) {
      changed += await store.acknowledge(stretch, change);
      await this.slices.share();
    }
    if (changed > 0) {
      receiver.news.tell();
      const action = acknowledged ? 'trap.acknowledged' : 'trap.unacknowledged';
      await audit.record({ user, action, details: { count: changed } });
    }
    return { changed };
  }

  /** Only admins learn the addresses of senders that are not their agents. */
  async receiverStatus(user: User): Promise<ReceiverStatus> {
    const status = await this.parts.receiver.status();
    if (hasRole(user, 'admin')) return status;
    for (const rejection of status.rejections) {
      const { sources } = rejection;
      const seen = await Promise.all(sources.map(({ address }) => this.hasAgentAt(user, address)));
      rejection.sources = sources.filter((_, at) => seen[at]);
    }
    return status;
  }

  private async hasAgentAt(user: User, address: string): Promise<boolean> {
    const { receiver, agents } = this.parts;
    for (const id of receiver.agentsAt(address)) if (await agents.canSee(user, id)) return true;
    return false;
  }
}
