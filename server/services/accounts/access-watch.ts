import { isDeepStrictEqual } from 'node:util';
import type { Logger } from 'pino';
import { LIMITS } from '@/lib/limits';
import { DAY_MS } from '@/lib/time';
import type { AccountStore } from '@/server/store/accounts/accounts';
import type { Events } from '../events/events';
import type { Runs } from '../runs/runs';
import { toUser, type UserSession } from './session';

/** What has become of a session since it was looked up. */
export interface Standing {
  /** Its cookie or token no longer works. */
  ended: boolean;
  /** Access was taken away, which signing out is not. */
  removed: boolean;
  /** The role or the teams are not as they were. */
  changed: boolean;
}

interface Watcher {
  session: UserSession;
  onChange(standing: Standing): void;
}

interface AccessWatchParts {
  store: AccountStore;
  events: Events;
  runs: Pick<Runs, 'stopWhere'>;
  log: Logger;
}

/** Ends what outlasts a request, when the access that it was begun with is gone. */
export class AccessWatch {
  private readonly watchers = new Set<Watcher>();
  /** By the run's id, what lets go of its watcher. */
  private readonly runs = new Map<string, () => void>();
  private readonly unsubscribe: () => void;
  // The command line cannot publish to SQLite's one process, and a replica can miss an event.
  private readonly heartbeat = setInterval(() => this.beat(), LIMITS.accessCheckMs).unref();

  constructor(private readonly parts: AccessWatchParts) {
    this.unsubscribe = parts.events.subscribe(
      'access-changed',
      ({ userId, sessionId, agentId }) => {
        const isAboutAll = !userId && !sessionId && !agentId;
        const concerned = ({ session }: Watcher): boolean =>
          isAboutAll || session.user.id === userId || session.id === sessionId;
        this.check([...this.watchers].filter(concerned));
      },
    );
  }

  /** Gives the function that ends the watch. */
  watch(session: UserSession, onChange: Watcher['onChange']): () => void {
    const watcher = { session, onChange };
    this.watchers.add(watcher);
    // Access may have gone since the request was let in.
    this.check([watcher]);
    const leftMs = session.token ? Date.parse(session.token.expiresAt) - Date.now() : Infinity;
    const expiry =
      leftMs < DAY_MS
        ? setTimeout(() => this.check([watcher]), Math.max(leftMs, 0) + 10)
        : undefined;
    return () => {
      clearTimeout(expiry);
      this.watchers.delete(watcher);
    };
  }

  /** A run goes on after a sign-out. */
  watchRun(session: UserSession, runId: string): void {
    this.runs.get(runId)?.();
    const release = this.watch(session, ({ removed }) => {
      if (removed) this.report(this.parts.runs.stopWhere(({ id }) => id === runId));
    });
    this.runs.set(runId, release);
  }

  close(): void {
    clearInterval(this.heartbeat);
    this.unsubscribe();
    for (const release of this.runs.values()) release();
    this.watchers.clear();
  }

  private beat(): void {
    this.report(this.releaseEndedRuns());
    this.check([...this.watchers]);
  }

  private async releaseEndedRuns(): Promise<void> {
    const ended = new Map(this.runs);
    // This stops none: it is shown each run that is still going.
    await this.parts.runs.stopWhere(({ id }) => {
      ended.delete(id);
      return false;
    });
    for (const [id, release] of ended) {
      release();
      if (this.runs.get(id) === release) this.runs.delete(id);
    }
  }

  private check(watchers: Watcher[]): void {
    for (const watcher of watchers) {
      const told = this.standingOf(watcher.session).then((standing) => {
        const differs = standing.ended || standing.removed || standing.changed;
        if (differs && this.watchers.has(watcher)) watcher.onChange(standing);
      });
      this.report(told);
    }
  }

  private async standingOf({ id, user, token, accessEpoch }: UserSession): Promise<Standing> {
    const { people, tokens } = this.parts.store;
    const person = await people.find('id', user.id);
    if (!person || person.disabled) return { ended: true, removed: true, changed: true };
    const ended = token
      ? Date.parse(token.expiresAt) <= Date.now() || !(await tokens.find('id', id))
      : !(await people.hasSession(id));
    return {
      ended,
      removed: person.accessEpoch !== accessEpoch || (ended && token !== undefined),
      changed: !isDeepStrictEqual(toUser(person, token?.scope), user),
    };
  }

  private report(work: Promise<unknown>): void {
    work.catch((error: unknown) => this.parts.log.error({ err: error }, 'could not check access'));
  }
}
