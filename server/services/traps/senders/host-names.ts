import { lookup } from 'node:dns/promises';
import { setTimeout } from 'node:timers/promises';
import { plainAddress } from '@/lib/networks';

const FRESH_MS = 10 * 60_000;
/** How long notifications wait for a name that has never been looked up. */
const PATIENCE_MS = 2000;

type LookUp = (name: string) => Promise<string[]>;

const lookUpAll: LookUp = async (name) =>
  (await lookup(name, { all: true })).map(({ address }) => address);

/** The addresses of profiles that are given by name. */
export class HostNames {
  private readonly entries = new Map<string, { addresses: string[]; at: number }>();
  private readonly byAddress = new Map<string, Set<string>>();
  private wanted = new Set<string>();
  private dueAt = Infinity;
  private isLooking = false;
  private waiting: Promise<unknown> | undefined;

  constructor(private readonly lookUp: LookUp = lookUpAll) {}

  want(names: Iterable<string>): void {
    this.wanted = new Set(names);
    for (const name of this.entries.keys()) if (!this.wanted.has(name)) this.forget(name);
    this.dueAt = 0;
  }

  namesOf(address: string): Iterable<string> {
    return this.byAddress.get(address) ?? [];
  }

  /** Looks up what is due. Gives something to wait for, briefly, while some names are new. */
  freshen(): Promise<unknown> | undefined {
    if (this.isLooking || Date.now() < this.dueAt) return this.waiting;
    this.dueAt = Date.now() + FRESH_MS;
    this.isLooking = true;
    const names = [...this.wanted];
    const unknown = names.filter((name) => !this.entries.has(name));
    const stale = names.filter((name) => {
      const entry = this.entries.get(name);
      return entry && Date.now() - entry.at > FRESH_MS / 2;
    });
    const first = this.look(unknown);
    void first.then(() => this.look(stale)).finally(() => (this.isLooking = false));
    if (unknown.length === 0) return undefined;
    this.waiting = Promise.race([first, setTimeout(PATIENCE_MS, undefined, { ref: false })]);
    return this.waiting;
  }

  /** One at a time: look-ups share a small pool of threads with those that a person waits for. */
  private async look(names: readonly string[]): Promise<void> {
    for (const name of names) {
      if (!this.wanted.has(name)) continue;
      // While the name server is away, the last answer is the best there is.
      const found = await this.lookUp(name).catch(() => this.entries.get(name)?.addresses ?? []);
      const addresses = found.flatMap((address) => plainAddress(address) ?? []);
      this.forget(name);
      this.entries.set(name, { addresses, at: Date.now() });
      for (const address of addresses) {
        this.byAddress.set(address, (this.byAddress.get(address) ?? new Set<string>()).add(name));
      }
    }
  }

  private forget(name: string): void {
    for (const address of this.entries.get(name)?.addresses ?? []) {
      const names = this.byAddress.get(address);
      names?.delete(name);
      if (names?.size === 0) this.byAddress.delete(address);
    }
    this.entries.delete(name);
  }
}
