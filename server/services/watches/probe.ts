import { hash } from 'node:crypto';
import type { ApiProblem } from '@/lib/api/problem';
import type { Series } from '@/lib/api/watches';
import { MibdeckError, toProblem } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { formatOid, isWithin } from '@/lib/oid';
import { hasRestarted, type Uptime } from '@/lib/rates';
import type { Mib } from '@/server/mib/tree';
import type { Engine } from '@/server/snmp/engine';
import type { Session } from '@/server/snmp/session/session';
import type { Target } from '@/server/snmp/target';
import type { ReachedAgent } from '../agents/agents';
import { Labels } from './labels';
import { type Measure, measure } from './measure';
import { planWatch, type Subject } from './plan';
import { type Instance, readInstances } from './read';

export interface Measured extends Measure, Series {
  at: number;
  epoch?: number;
}

/** What one poll found, as JSON that replicas pass to each other. */
export interface Poll {
  startedAt: number;
  endedAt: number;
  /** Absent if the device did not answer. */
  answer?: {
    /** Changes when the profile is pointed at another device. */
    source: string;
    uptime: Uptime;
    measured: Measured[];
  };
  problem?: ApiProblem;
}

interface Link {
  session: Session;
  /** Of the target that it was opened with. */
  digest: string;
  address?: string;
}

/** Reads one watch from its device, again and again. */
export class Probe {
  private readonly labels = new Labels();
  private link: Link | undefined;
  private last: Poll['answer'];

  constructor(
    private readonly engine: Engine,
    private readonly oids: readonly string[],
  ) {}

  async read(
    agent: ReachedAgent,
    mib: Mib,
    now: () => number,
    signal: AbortSignal,
  ): Promise<Pick<Poll, 'answer' | 'problem'>> {
    const { target, charset } = agent;
    try {
      const subjects = planWatch(mib, this.oids);
      const line = { session: await this.sessionFor(agent), now, signal };
      const { instances, uptime } = await readInstances(line, mib, subjects);
      const source = sourceOf(target);
      if (source !== this.last?.source || hasRestarted(this.last.uptime, uptime)) {
        this.labels.forget();
      }
      const numbers = instances.flatMap((instance) => {
        const figure = measure(instance.value, instance.subject.object);
        return figure ? [{ ...instance, figure }] : [];
      });
      const kept = numbers.slice(0, LIMITS.watchSeries);
      const labels = await this.labels.of(line, mib, kept, { charset });
      const measured = kept.map(({ oid, subject, at, epoch, figure }, place) => ({
        oid: formatOid(oid),
        name: subject.object?.name ?? subject.name,
        label: labels[place]!,
        at,
        epoch,
        ...figure,
      }));
      this.last = { source, uptime, measured };
      // Only a secure transport is dear to open. The others hold no socket between polls.
      if (!target.tls && !target.ssh) this.close();
      const fault = faultIn(subjects, instances, numbers);
      return { answer: this.last, problem: fault && toProblem(fault) };
    } catch (error) {
      // DTLS does not notice that its peer has restarted.
      this.close();
      throw error;
    }
  }

  close(): void {
    this.link?.session.close();
    this.link = undefined;
  }

  private async sessionFor({ target, observer }: ReachedAgent): Promise<Session> {
    const digest = digestOf(target);
    if (this.link?.digest === digest) {
      // The allowed networks may have changed since it was opened.
      if (this.link.address) await target.admit?.(this.link.address);
      return this.link.session;
    }
    this.close();
    const admit = async (address: string): Promise<void> => {
      await target.admit?.(address);
      link.address = address;
    };
    const link: Link = { digest, session: this.engine.session({ ...target, admit }, observer) };
    this.link = link;
    return link.session;
  }
}

const digestOf = (what: unknown): string => hash('sha256', JSON.stringify(what), 'base64url');

const sourceOf = ({ endpoint, credentials }: Target): string =>
  digestOf([endpoint, credentials.version === '3' && credentials.contextName]);

function faultIn(
  subjects: readonly Subject[],
  instances: readonly Instance[],
  numbers: readonly Instance[],
): MibdeckError | undefined {
  const limit = LIMITS.watchSeries;
  if (instances.length > limit && numbers.length > 0) {
    return new MibdeckError('too-many-series', { limit });
  }
  const has = (all: readonly Instance[], { oid: root }: Subject): boolean =>
    all.some(({ oid }) => isWithin(oid, root));
  const empty = subjects.find((subject) => !has(numbers, subject));
  if (!empty) return undefined;
  const code = has(instances, empty) ? 'not-watchable' : 'nothing-to-watch';
  return new MibdeckError(code, { name: empty.name });
}
