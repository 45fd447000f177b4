import type { User } from '@/lib/api/account';
import {
  type DownloadQuery,
  isSnapshotId,
  type RemarkList,
  type ServingInput,
  type Snapshot,
  type SnapshotEdit,
  type SnapshotInput,
  type UploadQuery,
} from '@/lib/api/snapshots';
import { MibdeckError } from '@/lib/errors';
import type { Oid } from '@/lib/oid';
import { hasRole } from '@/lib/roles';
import type { Varbind } from '@/lib/value';
import { readSavedWalk } from '@/server/netsnmp/saved-walk';
import type { SnapshotRow } from '@/server/store/snapshots/snapshots';
import { applySharing, checkManages, isSharedAlike, type ListTeams } from '../agents/sharing';
import type { Audit, AuditEvent } from '../audit/audit';
import { type ExportedFile, exportVarbinds, type PlacedVarbind } from '../exports/varbinds';
import type { Library } from '../library/library';
import type { RunAccess } from '../runs/access';
import type { Runs } from '../runs/runs';
import type { SnapshotAgents } from './as-agents';
import { coverageOf, narrowed } from './coverage';
import { toSnapshot } from './records';
import { type ServingParts, Servings } from './servings';
import { SnapshotWriter, type WriterParts } from './writer';

interface SnapshotsParts extends WriterParts, ServingParts {
  asAgents: SnapshotAgents;
  runs: Runs;
  runAccess: RunAccess;
  library: Library;
  audit: Audit;
  listTeams: ListTeams;
}

/** Snapshots, as one user may see them. One that is hidden is `unknown-snapshot`. */
export class Snapshots {
  private readonly writer: SnapshotWriter;
  private readonly servings: Servings;
  private unsubscribe: (() => void) | undefined;

  constructor(private readonly parts: SnapshotsParts) {
    this.writer = new SnapshotWriter(parts);
    this.servings = new Servings(parts, parts.asAgents.reader);
  }

  open(): Promise<void> {
    const { events, asAgents } = this.parts;
    // This is how every replica hears of a deletion.
    this.unsubscribe = events.subscribe('access-changed', ({ agentId }) => {
      if (agentId && isSnapshotId(agentId)) asAgents.reader.forget(agentId);
    });
    this.writer.open();
    return this.servings.open();
  }

  async list(user: User): Promise<Snapshot[]> {
    return (await this.parts.store.list(user)).map((row) => this.show(user, row));
  }

  async get(user: User, id: string): Promise<Snapshot> {
    return this.show(user, await this.parts.asAgents.find(user, id));
  }

  /** In the order of their OIDs, with no OID twice, and only those that have a value. */
  async *scan(user: User, id: string, within?: Oid): AsyncGenerator<readonly Varbind[]> {
    await this.get(user, id);
    yield* this.parts.asAgents.reader.scan(id, within);
  }

  async remarks(user: User, id: string): Promise<RemarkList> {
    await this.get(user, id);
    return { remarks: await this.parts.store.contents.remarks(id) };
  }

  /** The rows that the run has now. */
  async saveRun(user: User, { runId, name }: SnapshotInput): Promise<Snapshot> {
    const { runs, runAccess, library, store } = this.parts;
    const run = await runs.get(await runAccess.toRead(user, runId));
    const coverage = await coverageOf(run, library.mib, runs.chunks);
    const row = isSnapshotId(run.agentId) ? await store.find(user, run.agentId) : undefined;
    const source = row && this.show(user, row);
    const id = await this.writer.write({
      name,
      charset: run.charset ?? 'utf-8',
      ownerId: user.id,
      sharing: 'private',
      teamId: null,
      agentId: source ? source.agentId : run.agentId,
      takenAt: source?.takenAt ?? run.startedAt,
      provenance: {
        source: 'run',
        origin: source?.origin ?? run.agentName,
        ...(source ? narrowed(coverage, source) : coverage),
      },
      batches: runs.chunks.scan(run, 0),
    });
    await this.record(user, 'saved', { id, name }, { from: run.agentName });
    return this.get(user, id);
  }

  async upload(
    user: User,
    query: UploadQuery,
    bytes: AsyncIterable<Uint8Array>,
  ): Promise<Snapshot> {
    const { library, listTeams } = this.parts;
    const { name, file, sharing, teamId } = query;
    const id = await this.writer.write({
      name,
      charset: 'utf-8',
      ...(await applySharing(user, { sharing, teamId }, undefined, listTeams)),
      agentId: null,
      takenAt: new Date().toISOString(),
      provenance: { source: 'upload', origin: file, roots: [], isComplete: true },
      batches: readSavedWalk(bytes, () => library.mib),
    });
    await this.record(user, 'uploaded', { id, name });
    return this.get(user, id);
  }

  async edit(user: User, id: string, edit: SnapshotEdit): Promise<Snapshot> {
    const { store, events, listTeams } = this.parts;
    const before = await this.get(user, id);
    const { name = before.name, charset = before.charset } = edit;
    const { sharing, teamId } = await applySharing(user, edit, before, listTeams);
    const isSharedAnew = !isSharedAlike(before, { sharing, teamId });
    if (isSharedAnew && before.agentId) throw new MibdeckError('snapshot-follows-agent');
    // Only what changed, so that a rename cannot undo another's change of sharing.
    const change = {
      ...(name !== before.name && { name }),
      ...(charset !== before.charset && { charset }),
      ...(isSharedAnew && { sharing, teamId }),
    };
    const fields = Object.keys(change).filter((field) => field !== 'teamId');
    if (fields.length === 0) return before;
    await store.update(id, change);
    if (isSharedAnew) await events.publish('access-changed', { agentId: id });
    await this.record(user, 'updated', { id, name }, { fields });
    return this.get(user, id);
  }

  async delete(user: User, id: string): Promise<void> {
    const snapshot = await this.get(user, id);
    checkManages(user, snapshot, 'delete a snapshot');
    await this.writer.discard(id);
    await this.servings.stop(id);
    await this.parts.events.publish('access-changed', { agentId: id });
    await this.record(user, 'deleted', snapshot);
  }

  async download(user: User, id: string, { format }: DownloadQuery): Promise<ExportedFile> {
    const snapshot = await this.get(user, id);
    const source = {
      titles: [snapshot.name],
      takenAt: snapshot.takenAt,
      head: { snapshot },
      mib: this.parts.library.mib,
      display: snapshot,
      batches: placed(this.scan(user, id)),
    };
    return exportVarbinds(source, format);
  }

  async serve(admin: User, id: string, input: ServingInput): Promise<Snapshot> {
    const snapshot = await this.get(admin, id);
    const address = await this.servings.start(id, input);
    await this.record(admin, 'served', snapshot, { address });
    return this.get(admin, id);
  }

  async stopServing(admin: User, id: string): Promise<void> {
    const snapshot = await this.get(admin, id);
    if (!snapshot.serving) return;
    await this.servings.stop(id);
    await this.record(admin, 'no-longer-served', snapshot, { address: snapshot.serving.address });
  }

  async close(): Promise<void> {
    this.unsubscribe?.();
    await Promise.all([this.servings.close(), this.writer.close()]);
  }

  private show(user: User, row: SnapshotRow): Snapshot {
    const address = hasRole(user, 'admin') && row.servedAt;
    const serving = address ? { address, problem: this.servings.problemOf(row.id) } : null;
    return toSnapshot(user, row, serving);
  }

  private record(
    user: User,
    verb: string,
    { id, name }: Pick<Snapshot, 'id' | 'name'>,
    details?: AuditEvent['details'],
  ): Promise<void> {
    const action = `snapshot.${verb}`;
    return this.parts.audit.record({ user, action, subject: { id, name }, details });
  }
}

async function* placed(
  batches: AsyncIterable<readonly Varbind[]>,
): AsyncGenerator<PlacedVarbind[]> {
  let position = 0;
  for await (const varbinds of batches) {
    yield varbinds.map((varbind) => ({ position: position++, varbind }));
  }
}
