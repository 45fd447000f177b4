import type { LibraryOverview, ModuleDetail, ModuleSource } from '@/lib/api/library';
import { MibdeckError } from '@/lib/errors';
import type { Cluster } from '@/server/store/database/cluster';
import type { LibraryStore } from '@/server/store/library/library';
import type { Events } from '../events/events';
import { Compiler } from './compile/compiler';
import { toDetail, toOverview, toSource } from './describe';
import { Edition } from './edition';
import { readFolders } from './folders';
import {
  differsFromStored,
  type HeldModule,
  type Holdings,
  readChanges,
  readHoldings,
  writeHoldings,
} from './holdings';
import { Library } from './library';
import { Linker } from './linker';
import { Sequence } from './sequence';
import type { Work } from './work';

const LIBRARY_TURN = 'library';

interface ModuleParts {
  store: LibraryStore;
  cluster: Cluster;
  events: Events;
  mibDirectories: readonly string[];
  cacheDirectory: string;
}

/** The modules that the library holds. It keeps the store and the tree in step with them. */
export class Modules {
  readonly library: Library;
  private readonly changes = new Sequence();
  /** Apart from changes, so that catching up never waits for a turn. */
  private readonly linkings = new Sequence();
  private readonly closing = new AbortController();

  private constructor(
    private readonly parts: ModuleParts,
    public edition: Edition,
  ) {
    this.library = new Library(this.edition.mib);
  }

  static async open(parts: ModuleParts): Promise<Modules> {
    const holdings = await parts.cluster.inTurn(LIBRARY_TURN, () =>
      withCompiler(async (compiler) => {
        const stored = await readHoldings(parts.store, compiler);
        const work = { compiler, advance: () => {} };
        const mounted = await readFolders(parts.mibDirectories, stored.mounted, work);
        const found = { ...stored, mounted };
        if (differsFromStored(found, stored)) await writeHoldings(parts.store, found);
        return found;
      }),
    );
    const edition = await Edition.link(holdings, new Linker(parts.cacheDirectory));
    const modules = new Modules(parts, edition);
    modules.followReplicas();
    await modules.catchUp();
    return modules;
  }

  /** Changes take turns, across replicas too, so that each starts from what the last one left. */
  inTurn<Result>(change: () => Promise<Result>, signal = this.closing.signal): Promise<Result> {
    const fresh = (): Promise<Result> => this.catchUp().then(change);
    return this.changes.add(() => this.parts.cluster.inTurn(LIBRARY_TURN, fresh, signal));
  }

  /** Takes in what other replicas, or a restore, have stored. */
  async catchUp(): Promise<void> {
    const { store } = this.parts;
    if (this.closing.signal.aborted) return;
    await this.linkings.add(async () => {
      const { holdings } = this.edition;
      const changed = await withCompiler((compiler) => readChanges(store, compiler, holdings));
      if (changed) this.use(await this.link(changed));
    });
  }

  /** Has the other replicas read their own folders again. */
  askForRescans(): Promise<void> {
    const { events } = this.parts;
    return events.publish('rescan-asked', { replicaId: events.replicaId });
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.changes.drain();
    await this.linkings.drain();
  }

  overview(): LibraryOverview {
    return toOverview(this.edition, this.library.version);
  }

  detail(name: string): ModuleDetail {
    return toDetail(this.edition, this.find(name));
  }

  source(name: string): ModuleSource {
    return toSource(this.edition, this.find(name));
  }

  setEnabled(name: string, enabled: boolean): Promise<ModuleDetail> {
    return this.inTurn(async () => {
      this.find(name);
      const { holdings } = this.edition;
      const disabled = new Set(holdings.disabled);
      if (enabled) disabled.delete(name);
      else disabled.add(name);
      if (disabled.size !== holdings.disabled.size) await this.commit({ ...holdings, disabled });
      return this.detail(name);
    });
  }

  /** A copy in a folder or among the base modules then comes back into use. */
  delete(name: string): Promise<void> {
    return this.inTurn(async () => {
      const { origin, file } = this.find(name);
      if (origin === 'base') throw new MibdeckError('cannot-delete-module', { name });
      if (origin === 'folder') throw new MibdeckError('cannot-delete-module', { name, file });
      const { holdings } = this.edition;
      const kept = new Map(holdings.kept);
      const disabled = new Set(holdings.disabled);
      kept.delete(name);
      disabled.delete(name);
      await this.commit({ ...holdings, kept, disabled });
    });
  }

  /** For a change whose turn it is. Nobody sees it until it is both linked and stored. */
  async commit(holdings: Holdings, work?: Work): Promise<void> {
    work?.enter('linking');
    // The worker's memory is given back before the new tree needs its own.
    await work?.compiler.close();
    work?.signal.throwIfAborted();
    const { store, events } = this.parts;
    await this.linkings.add(async () => {
      const edition = await this.link(holdings);
      work?.enter('saving');
      await writeHoldings(store, holdings);
      this.use(edition);
    });
    await events.publish('library-changed', { replicaId: events.replicaId });
  }

  private link(holdings: Holdings): Promise<Edition> {
    this.library.emit('linking');
    return Edition.link(holdings, this.edition.linker);
  }

  private use(edition: Edition): void {
    this.edition = edition;
    this.library.replace(edition.mib);
  }

  private followReplicas(): void {
    const { events } = this.parts;
    const isOwn = ({ replicaId }: { replicaId: string }): boolean => replicaId === events.replicaId;
    events.subscribe('events-missed', () => this.catchUp());
    events.subscribe('library-changed', (news) => isOwn(news) || this.catchUp());
    events.subscribe('rescan-asked', (news) => isOwn(news) || this.inTurn(() => this.rescan()));
  }

  private async rescan(): Promise<void> {
    const { holdings } = this.edition;
    const mounted = await withCompiler((compiler) =>
      readFolders(this.parts.mibDirectories, holdings.mounted, { compiler, advance: () => {} }),
    );
    const found = { ...holdings, mounted };
    if (differsFromStored(found, holdings)) await this.commit(found);
  }

  private find(name: string): HeldModule {
    const module = this.edition.modules.get(name);
    if (!module) throw new MibdeckError('not-in-library', { name });
    return module;
  }
}

async function withCompiler<Result>(use: (compiler: Compiler) => Promise<Result>): Promise<Result> {
  const compiler = new Compiler();
  try {
    return await use(compiler);
  } finally {
    await compiler.close();
  }
}
