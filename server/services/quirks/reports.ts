import type { Logger } from 'pino';
import type { Quirk, QuirkReport } from '@/lib/api/quirks';
import { arcsOf, formatOid } from '@/lib/oid';
import { QUIRKS, type QuirkCode } from '@/lib/quirks';
import { NULL } from '@/lib/value';
import { describeVarbind } from '@/server/mib/display/describe';
import type { Observer, QuirkSighting } from '@/server/snmp/observer';
import type { QuirkStore } from '@/server/store/agents/quirks';
import type { QuirkRecord } from '@/server/store/agents/tables';
import type { Library } from '../library/library';

const BATCH_MS = 2000;
const DETAIL_LENGTH = 300;

interface Tally {
  count: number;
  lastSeenMs: number;
  latest: QuirkSighting;
}

interface QuirkReportsParts {
  store: QuirkStore;
  library: Library;
  log: Logger;
}

/** What each device does wrong. One walk may see a million faults, so writes go in batches. */
export class QuirkReports {
  private readonly unwritten = new Map<string, Map<QuirkCode, Tally>>();
  private timer: NodeJS.Timeout | undefined;
  private writing: Promise<void> = Promise.resolve();
  private closed = false;

  constructor(private readonly parts: QuirkReportsParts) {}

  observer(agentId: string): Observer {
    return { quirk: (sighting) => this.count(agentId, sighting) };
  }

  async read(agentId: string): Promise<QuirkReport> {
    await this.write();
    const records = await this.parts.store.list(agentId);
    return { quirks: records.map((record) => this.describe(record)) };
  }

  async clear(agentId: string): Promise<void> {
    this.unwritten.delete(agentId);
    await this.writing;
    await this.parts.store.clear(agentId);
  }

  close(): Promise<void> {
    this.closed = true;
    return this.write();
  }

  private count(agentId: string, latest: QuirkSighting): void {
    if (this.closed) return;
    const tallies = this.unwritten.get(agentId) ?? new Map<QuirkCode, Tally>();
    this.unwritten.set(agentId, tallies);
    const count = (tallies.get(latest.code)?.count ?? 0) + 1;
    tallies.set(latest.code, { count, lastSeenMs: Date.now(), latest });
    this.timer ??= setTimeout(() => void this.write(), BATCH_MS).unref();
  }

  private write(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const records = [...this.unwritten].flatMap(([agentId, tallies]) =>
      [...tallies.values()].map((tally) => toRecord(agentId, tally)),
    );
    this.unwritten.clear();
    if (records.length > 0) {
      this.writing = this.writing
        .then(() => this.parts.store.add(records))
        .catch((error: unknown) => this.parts.log.error({ err: error }, 'could not store quirks'));
    }
    return this.writing;
  }

  private describe({ code, count, lastSeenAt, oid, detail }: QuirkRecord): Quirk {
    const descriptions: Partial<Record<string, string>> = QUIRKS;
    const example = { ...(oid && { oid, name: this.nameOf(oid) }), ...(detail && { detail }) };
    return { code, description: descriptions[code] ?? code, count, lastSeenAt, example };
  }

  private nameOf(dotted: string): string | undefined {
    const oid = arcsOf(dotted);
    const { name, index } = describeVarbind(this.parts.library.mib, { oid, value: NULL });
    if (!name) return undefined;
    return index ? `${name}.${index}` : name;
  }
}

function toRecord(agentId: string, { count, lastSeenMs, latest }: Tally): QuirkRecord {
  return {
    agentId,
    code: latest.code,
    count,
    lastSeenAt: new Date(lastSeenMs).toISOString(),
    oid: latest.oid ? formatOid(latest.oid) : null,
    detail: latest.detail?.slice(0, DETAIL_LENGTH) ?? null,
  };
}
