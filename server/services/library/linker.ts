import { createHash } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { CacheFolder } from '@/server/mib/cache/folder';
import type { IndexedMib } from '@/server/mib/cache/indexed-mib';
import { openTree } from '@/server/mib/cache/open-tree';
import { type PackedTree, packTree } from '@/server/mib/cache/pack-tree';
import { stampOf } from '@/server/mib/cache/stamp';
import { type ResolvedMib, resolveInSteps } from '@/server/mib/resolve/resolve';
import { mapInSteps, type Steps } from '@/server/mib/resolve/steps';
import type { Source, SourcedModule } from '@/server/mib/sources/source';
import { collectGarbage, limitHeapGrowth } from '../heap';
import { TimeSlices } from '../time-slices';
import type { HeldModule } from './holdings';
import { OpenTexts } from './texts';

const CACHE_KEY = 'library';
const LARGE_LIBRARY_OBJECTS = 50_000;

interface CachedTree {
  linkedFrom: string;
  tree: PackedTree;
}

/** Makes modules into a tree. It keeps the last tree in a folder, so that a restart links nothing. */
export class Linker {
  private readonly texts = new OpenTexts();
  private readonly cache: CacheFolder;
  /** Another build of this program may link the same modules differently. */
  private readonly program = stampOf(fileURLToPath(import.meta.url));
  private hasLinked = false;

  constructor(cacheDirectory: string) {
    this.cache = new CacheFolder(cacheDirectory);
  }

  async link(modules: readonly HeldModule[]): Promise<IndexedMib> {
    const linkedFrom = this.digestOf(modules);
    // After the first time, the folder holds only the tree that is being replaced.
    const cached = this.hasLinked ? undefined : this.cache.read<CachedTree>(CACHE_KEY);
    this.hasLinked = true;
    let tree = this.program && cached?.linkedFrom === linkedFrom ? cached.tree : undefined;
    if (!tree) {
      tree = await this.pack(modules);
      this.cache.write(CACHE_KEY, { linkedFrom, tree } satisfies CachedTree);
    }
    const sources = new Map(modules.map((module) => [module.head.name, this.sourceOf(module)]));
    return openTree(tree, (module, span) => sources.get(module)!.read(span));
  }

  sourceOf({ file, text }: HeldModule): Source {
    return this.texts.sourceOf(file, text);
  }

  unpack(module: HeldModule): SourcedModule {
    return { parsed: module.unpack(), source: this.sourceOf(module) };
  }

  /** A large library takes the server to its peak, so each phase reuses the last one's memory. */
  private async pack(modules: readonly HeldModule[]): Promise<PackedTree> {
    const slices = new TimeSlices();
    if (!isLarge(modules)) return slices.run(this.phases(modules));
    limitHeapGrowth('tight');
    try {
      collectGarbage();
      return await slices.run(this.phases(modules, collectGarbage));
    } finally {
      limitHeapGrowth('usual');
      collectGarbage();
    }
  }

  private *phases(modules: readonly HeldModule[], between?: () => void): Steps<PackedTree> {
    const resolved = yield* this.resolve(modules);
    between?.();
    return yield* packTree(resolved);
  }

  /** Apart from packing, so that what only resolving needs can be collected by then. */
  private *resolve(modules: readonly HeldModule[]): Steps<ResolvedMib> {
    const unpacked = yield* mapInSteps(modules, (module) => this.unpack(module));
    return yield* resolveInSteps(unpacked, 'newest');
  }

  private digestOf(modules: readonly HeldModule[]): string {
    const inputs = modules.map(({ head, origin, file, text }) => [
      head.name,
      origin,
      file,
      text.digest,
    ]);
    return createHash('sha256')
      .update(JSON.stringify([this.program, inputs]))
      .digest('base64url');
  }
}

function isLarge(modules: readonly HeldModule[]): boolean {
  return modules.reduce((sum, { head }) => sum + head.objects, 0) > LARGE_LIBRARY_OBJECTS;
}
