import type { User } from '@/lib/api/account';
import type {
  Agent,
  AgentInput,
  AgentList,
  AgentQuery,
  TagList,
  WritePolicy,
} from '@/lib/api/agents';
import type { AgentTest, AgentTestInput } from '@/lib/api/connection-test';
import type { QuirkReport } from '@/lib/api/quirks';
import { isSnapshotId } from '@/lib/api/snapshots';
import { fieldFault, MibdeckError } from '@/lib/errors';
import { hasRole } from '@/lib/roles';
import type { Charset } from '@/lib/values/charsets';
import { diagnose } from '@/server/snmp/diagnose/diagnose';
import type { Engine } from '@/server/snmp/engine';
import type { Observer } from '@/server/snmp/observer';
import type { Target } from '@/server/snmp/target';
import type { AgentRow } from '@/server/store/agents/agents';
import { searchWords } from '@/server/store/text';
import type { AgentRecord } from '@/server/store/agents/tables';
import type { QuirkReports } from '../quirks/reports';
import { TimeSlices } from '../time-slices';
import { type Connection, guardedTarget, planConnection, storedConnection } from './connection';
import { toAgentTest } from './connection-test';
import { type EditParts, ProfileEdits } from './edits';
import { maskOwnSecrets } from './own-secrets';
import { type KnownSecrets, type Profile, secretNames } from './profile';
import { openSecrets, searchKeyOf, toAgent, toBuiltInAgent, toProfile } from './records';
import { toTarget } from './target';

interface AgentsParts extends EditParts {
  engine: Engine;
  quirks: QuirkReports;
  snapshots: StandIns;
  /** The admin's list of networks. */
  admit: NonNullable<Target['admit']>;
}

/** What is read like an agent, and has no profile. */
export type StandIns = Pick<Agents, 'get' | 'canSee' | 'reach'>;

/** What the engine needs to talk to an agent. */
export interface ReachedAgent {
  name: string;
  target: Target;
  observer: Observer;
  charset: Charset;
  policy: WritePolicy;
}

/** Profiles, as one user may see them. One that is hidden is `unknown-agent`. */
export class Agents {
  private readonly edits: ProfileEdits;
  private readonly slices = new TimeSlices();

  constructor(private readonly parts: AgentsParts) {
    this.edits = new ProfileEdits(parts);
  }

  /** Completes the profiles of an older database, and drops unsaved ones that have expired. */
  async open(): Promise<void> {
    const { store, vault } = this.parts;
    await this.edits.expireUnsaved();
    return store.nameSecrets((record) => JSON.stringify(secretNames(openSecrets(vault, record))));
  }

  async list(user: User, query: AgentQuery = {}): Promise<AgentList> {
    const { store, demo } = this.parts;
    const { search, tag, limit, offset = 0 } = query;
    const hasDemo =
      !!demo && !tag && searchWords(search).every((word) => searchKeyOf(demo).includes(word));
    // Demo has no row, and comes before all that do.
    const agents = hasDemo && offset === 0 ? [toBuiltInAgent(demo)] : [];
    const rows = await store.list(user, {
      ...query,
      limit: limit && limit - agents.length,
      offset: Math.max(0, offset - Number(hasDemo)),
    });
    const total = Number(hasDemo) + (await store.count(user, query));
    for (const row of rows) {
      agents.push(toAgent(user, row));
      await this.slices.share();
    }
    return { agents, total };
  }

  async tags(user: User): Promise<TagList> {
    const counts = await this.parts.store.countTags(user);
    return { tags: [...counts.keys()].sort().map((tag) => ({ tag, count: counts.get(tag)! })) };
  }

  async get(user: User, id: string): Promise<Agent> {
    if (isSnapshotId(id)) return this.parts.snapshots.get(user, id);
    const { demo } = this.parts;
    return id === demo?.id ? toBuiltInAgent(demo) : toAgent(user, await this.findRow(user, id));
  }

  async canSee(user: User, id: string): Promise<boolean> {
    if (isSnapshotId(id)) return this.parts.snapshots.canSee(user, id);
    return id === this.parts.demo?.id || (await this.parts.store.find(user, id)) !== undefined;
  }

  /** Calls back if the user loses sight of an agent, until the returned function is called. */
  watch(user: User, id: string, onLost: (reason: MibdeckError) => void): () => void {
    return this.parts.events.subscribe('access-changed', ({ agentId = id }) => {
      // A snapshot may go with any agent.
      if (agentId !== id && !isSnapshotId(id)) return;
      const lose = (): void => onLost(new MibdeckError('unknown-agent'));
      this.canSee(user, id).then((sees) => sees || lose(), lose);
    });
  }

  async reach(user: User, id: string): Promise<ReachedAgent> {
    if (isSnapshotId(id)) return this.parts.snapshots.reach(user, id);
    const profile = await this.find(user, id);
    const { name, charset } = profile.settings;
    const connection = await storedConnection(this.parts.credentials, profile);
    const target = this.targetOf(connection);
    const screen = maskOwnSecrets(connection.set?.secrets ?? connection.secrets);
    const observer = { ...this.parts.quirks.observer(id), screen };
    return { name, target, observer, charset, policy: profile.details };
  }

  /** For an admin's export. A profile that a credential set serves has no secrets of its own. */
  async withSecrets(admin: User): Promise<(Agent & { secrets: KnownSecrets })[]> {
    if (!hasRole(admin, 'admin')) throw new MibdeckError('not-allowed', { role: 'admin' });
    const rows = await this.parts.store.list(admin);
    const { vault } = this.parts;
    return rows.map((row) => ({ ...toAgent(admin, row), secrets: openSecrets(vault, row) }));
  }

  /** Throws as `create` would, or with an id as `update` would, and stores nothing. */
  async check(user: User, input: AgentInput, id?: string): Promise<AgentRecord> {
    return this.edits.check(user, input, id ? await this.findEditable(user, id) : undefined);
  }

  async create(user: User, input: AgentInput): Promise<Agent> {
    return this.get(user, await this.edits.create(user, input));
  }

  holdUnsaved(user: User, input: AgentInput): Promise<string> {
    return this.edits.holdUnsaved(user, input);
  }

  /** Stores new profiles as `check` gave them, all or none. */
  storeChecked(records: readonly AgentRecord[]): Promise<void> {
    return this.edits.storeChecked(records);
  }

  async update(user: User, id: string, input: AgentInput): Promise<Agent> {
    for (;;) {
      const stored = await this.findEditable(user, id);
      if (await this.edits.update(user, stored, input)) return this.get(user, id);
    }
  }

  async duplicate(user: User, id: string): Promise<Agent> {
    // Demo's port and community change at each start, so a copy of it would not last.
    return this.get(user, await this.edits.duplicate(user, await this.findEditable(user, id)));
  }

  async delete(user: User, id: string): Promise<void> {
    await this.edits.delete(user, await this.findEditable(user, id));
  }

  async test(user: User, request: AgentTestInput, signal: AbortSignal): Promise<AgentTest> {
    const { engine, library, quirks, credentials } = this.parts;
    const { agentId, agent, tryAlgorithms } = request;
    const stored = agentId === undefined ? undefined : await this.find(user, agentId);
    if ((agent || tryAlgorithms) && !hasRole(user, 'operator')) {
      throw new MibdeckError('not-allowed', { role: 'operator' });
    }
    const asSaved = stored && { ...stored.settings, secrets: {} };
    // Other algorithms send the secrets in other ways, so they are checked as an edit is.
    const input = agent ?? (tryAlgorithms ? asSaved : undefined);
    const connection = input
      ? await planConnection(credentials, { user, input, stored, isVaried: tryAlgorithms })
      : stored && (await storedConnection(credentials, stored));
    if (!connection) {
      throw fieldFault('body', 'Give agentId, agent or both.');
    }
    // What another address does is not this device's fault.
    const isSameDevice = stored?.settings.address === connection.settings.address;
    const observer = isSameDevice ? quirks.observer(stored.id) : undefined;
    const options = { signal, tryAlgorithms, observer };
    const diagnosis = await diagnose(engine, this.targetOf(connection), options);
    return toAgentTest(diagnosis, library.mib, connection.settings);
  }

  async quirkReport(user: User, id: string): Promise<QuirkReport> {
    await this.get(user, id);
    return this.parts.quirks.read(id);
  }

  async clearQuirks(user: User, id: string): Promise<void> {
    await this.get(user, id);
    await this.parts.quirks.clear(id);
  }

  private targetOf(connection: Connection): Target {
    // Demo is the server's own, on loopback, whatever networks are listed.
    const isDemo = connection.settings === this.parts.demo?.settings;
    return isDemo ? toTarget(connection) : guardedTarget(connection, this.parts.admit);
  }

  private async findRow(user: User, id: string): Promise<AgentRow> {
    const row = await this.parts.store.find(user, id);
    if (!row) throw new MibdeckError('unknown-agent');
    return row;
  }

  private async find(user: User, id: string): Promise<Profile> {
    if (isSnapshotId(id)) throw new MibdeckError('read-only-snapshot');
    const { demo, vault } = this.parts;
    return id === demo?.id ? demo : toProfile(vault, await this.findRow(user, id));
  }

  private async findEditable(user: User, id: string): Promise<Profile> {
    if (id === this.parts.demo?.id) throw new MibdeckError('built-in-agent');
    return this.find(user, id);
  }
}
