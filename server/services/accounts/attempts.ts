import { isIPv6 } from 'node:net';
import ipaddr from 'ipaddr.js';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { DAY_MS } from '@/lib/time';
import type { AttemptStore } from '@/server/store/accounts/attempts';
import type { Audit } from '../audit/audit';
import { digestOf, fromNow } from './random-token';
import { recordRefusal } from './refusals';

const FAMILIAR_MS = 90 * DAY_MS;

interface Attempt {
  address: string;
  /** The name that is tried, with the id of its account if there is one. */
  target?: { id?: string; username: string };
}

/** Limits guesses at passwords and links. */
export class Attempts {
  constructor(
    private readonly store: AttemptStore,
    private readonly audit: Audit,
  ) {}

  /** Counts before `guess` runs, so that guesses at once cannot all pass. A right one is not kept. */
  async limit<Result>({ address, target }: Attempt, guess: () => Promise<Result>): Promise<Result> {
    const source = sourceOf(address);
    // A name without an account may be a mistyped password: too little is kept to recover it.
    const name = target && (target.id ?? digestOf(target.username.toLowerCase()).slice(0, 4));
    const pair = `name ${name} from ${source}`;
    const familiar = `familiar ${name} ${source}`;

    await this.store.dropExpired();
    const limits = new Map<string, number>([[`address ${source}`, LIMITS.attemptsPerAddress]]);
    if (name) limits.set(pair, LIMITS.attemptsPerNameAndAddress);
    // Strangers cannot shut a person out of an address that they have signed in from.
    if (name && !(await this.store.has(familiar))) {
      limits.set(`name ${name} from anywhere`, LIMITS.attemptsPerName);
    }
    await this.count(limits, { address, target });

    const result = await guess();
    for (const key of limits.keys()) await this.store.subtract(key);
    if (name) {
      await this.store.delete(pair);
      await this.store.delete(familiar);
      await this.store.add(familiar, fromNow(FAMILIAR_MS));
    }
    return result;
  }

  private async count(limits: Map<string, number>, { address, target }: Attempt): Promise<void> {
    const counted: string[] = [];
    for (const [key, limit] of limits) {
      const { count, expiresAt } = await this.store.add(key, fromNow(LIMITS.attemptWindowMs));
      counted.push(key);
      if (count <= limit) continue;
      for (const unused of counted) await this.store.subtract(unused);
      // One entry a window, or a flood would fill the audit log.
      if ((await this.store.add(`${key} reported`, expiresAt)).count === 1) {
        await recordRefusal(this.audit, 'too-many-attempts', address, target);
      }
      const seconds = Math.max(1, Math.ceil((Date.parse(expiresAt) - Date.now()) / 1000));
      throw new MibdeckError('too-many-attempts', { seconds });
    }
  }
}

/** Where the person will come from is not known, so every address starts afresh too. */
export async function forgiveAttempts(store: AttemptStore, userId: string): Promise<void> {
  await store.deleteUnder(`name ${userId} `);
  await store.deleteUnder('address ');
}

/** One IPv6 host can use every address of its /64. */
function sourceOf(address: string): string {
  if (!isIPv6(address) || address.includes('.')) return address;
  const { parts } = ipaddr.IPv6.parse(address.split('%')[0]!);
  return parts
    .slice(0, 4)
    .map((group) => group.toString(16))
    .join(':');
}
