import { compareOids, formatOid, isWithin, MAX_ARC, type Oid } from '@/lib/oid';
import { isException, type Varbind } from '@/lib/value';
import { bisect } from '../bisect';
import type { Objects } from '../objects';
import type { Provider } from './provider';

interface Mount {
  subtree: Oid;
  provider: Provider;
  priority: number;
}

/** A stretch of OIDs that one provider serves, up to where the next begins. */
interface Region {
  start: Oid;
  end?: Oid;
  provider: Provider;
}

/** RFC 2741 §6.2.3. */
const DEFAULT_PRIORITY = 127;

/** The agent's own objects, with subtrees over them that others serve, and that come and go. */
export class Tree {
  private readonly mounts = new Map<string, Mount>();
  private readonly own: Provider;
  private regions: Region[] | undefined;

  /** Within `reserved`, the agent's own objects are always the ones served. */
  constructor(
    readonly base: Objects,
    private readonly reserved: readonly Oid[] = [],
  ) {
    this.own = providerOf(base);
  }

  get isBare(): boolean {
    return this.mounts.size === 0;
  }

  /** Gives what unmounts it again, or the reason for refusing. */
  mount(
    subtree: Oid,
    provider: Provider,
    priority = DEFAULT_PRIORITY,
  ): (() => void) | 'duplicate' | 'reserved' {
    if (this.reserved.some((root) => isWithin(subtree, root))) return 'reserved';
    const key = `${formatOid(subtree)} ${priority}`;
    if (this.mounts.has(key)) return 'duplicate';
    const mount = { subtree, provider, priority };
    this.mounts.set(key, mount);
    this.regions = undefined;
    return () => {
      if (this.mounts.get(key) !== mount) return;
      this.mounts.delete(key);
      this.regions = undefined;
    };
  }

  regionOf(oid: Oid): Region {
    const regions = (this.regions ??= this.divide());
    // The first region starts at the empty OID, so one always starts at or before this.
    return regions[bisect(regions.length, (at) => compareOids(regions[at]!.start, oid) <= 0) - 1]!;
  }

  /** RFC 2741 §7.1.4.1: the longest subtree serves an OID, and of equal ones the lowest priority. */
  private divide(): Region[] {
    const own = this.reserved.map((subtree) => ({ subtree, provider: this.own, priority: 0 }));
    const mounts = [...this.mounts.values(), ...own].sort(
      (a, b) => compareOids(a.subtree, b.subtree) || b.priority - a.priority,
    );
    const regions: Region[] = [{ start: [], provider: this.own }];
    const open: Mount[] = [];
    const begin = (start: Oid): void => {
      const provider = open.at(-1)?.provider ?? this.own;
      const last = regions.at(-1)!;
      if (compareOids(last.start, start) === 0) last.provider = provider;
      else {
        last.end = start;
        regions.push({ start, provider });
      }
    };
    const close = (): void => {
      const end = endOf(open.pop()!.subtree);
      if (end) begin(end);
    };
    for (const mount of mounts) {
      while (open.length > 0 && !isWithin(mount.subtree, open.at(-1)!.subtree)) close();
      open.push(mount);
      begin(mount.subtree);
    }
    while (open.length > 0) close();
    return regions;
  }
}

/** The first OID past a subtree, if there is one. */
function endOf(subtree: Oid): Oid | undefined {
  const at = subtree.findLastIndex((arc) => arc < MAX_ARC);
  return at < 0 ? undefined : [...subtree.slice(0, at), subtree[at]! + 1];
}

export function providerOf(objects: Objects): Provider {
  return {
    get: (oid) => objects.get(oid),
    next({ start, includesStart, end }, count) {
      const value = includesStart ? objects.get(start) : undefined;
      const found: Varbind[] = value && !isException(value) ? [{ oid: start, value }] : [];
      const next = objects.after(start);
      while (found.length < count) {
        const varbind = next();
        if (!varbind || (end && compareOids(varbind.oid, end) >= 0)) break;
        found.push(varbind);
      }
      return found;
    },
    writerOf: (oid) => objects.writerOf?.(oid),
  };
}
