import { statusNumber, type ErrorStatus } from '@/lib/error-status';
import { compareOids, isWithin, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import type { Pdu } from '@/server/snmp/message/pdu';
import { bulkRequest, readRequest } from '@/server/snmp/requests';
import type { Session } from '@/server/snmp/session/session';

export type Outcome = Pick<Pdu, 'errorStatus' | 'errorIndex' | 'varbinds'>;

const NO_SUCH_NAME = statusNumber('noSuchName');

export const success = (varbinds: Varbind[]): Outcome => ({
  errorStatus: 0,
  errorIndex: 0,
  varbinds,
});
export const failure = (status: ErrorStatus, errorIndex: number): Outcome => ({
  errorStatus: statusNumber(status),
  errorIndex,
  varbinds: [],
});
const ended = (oid: Oid): Varbind => ({ oid, value: { type: 'endOfMibView' } });
const hasEnded = ({ value }: Varbind): boolean => value.type === 'endOfMibView';

/** The other agent, as if it spoke SNMPv2 and had only `subtree`. */
export class Upstream {
  constructor(
    private readonly session: Session,
    private readonly subtree: Oid,
  ) {}

  get(oids: Oid[]): Promise<Outcome> {
    const absent = oids.map((oid): Varbind => ({ oid, value: { type: 'noSuchObject' } }));
    const asked = oids.map((oid) => (isWithin(oid, this.subtree) ? oid : undefined));
    return this.read('GetRequest', asked, absent);
  }

  async next(oids: Oid[], skipsCounter64: boolean): Promise<Outcome> {
    let asked: (Oid | undefined)[] = oids.map((oid) => this.entry(oid));
    let varbinds = oids.map(ended);
    while (asked.some(Boolean)) {
      const fallbacks = varbinds.map((each, at) => (asked[at] ? ended(oids[at]!) : each));
      const outcome = await this.read('GetNextRequest', asked, fallbacks);
      if (outcome.errorStatus !== 0) return outcome;
      varbinds = outcome.varbinds.map((each, at) => this.bounded(each, oids[at]!));
      // An agent that does not move on would keep us here for ever.
      asked = varbinds.map(({ oid, value }, at) =>
        skipsCounter64 && value.type === 'Counter64' && compareOids(oid, asked[at] ?? oid) > 0
          ? oid
          : undefined,
      );
    }
    return success(varbinds);
  }

  async bulk(oids: Oid[], nonRepeaters: number, repeats: number): Promise<Outcome> {
    const once = Math.min(Math.max(nonRepeaters, 0), oids.length);
    // RFC 3584 §4.3.1: towards SNMPv1, a GETBULK becomes one GETNEXT.
    if (this.session.version === '1' || repeats <= 0) {
      return this.next(repeats <= 0 ? oids.slice(0, once) : oids, false);
    }
    const starts = oids.map((oid) => this.entry(oid));
    const { answer } = await this.session.request(bulkRequest(starts, once, repeats));
    if (answer.errorStatus !== 0) return answer;
    const width = oids.length - once;
    const varbinds: Varbind[] = [];
    for (const [at, varbind] of answer.varbinds.entries()) {
      const previous = oids[at] ?? (width > 0 ? varbinds[at - width]?.oid : undefined);
      if (!previous) break;
      varbinds.push(this.bounded(varbind, previous));
      const endsRow = at >= once && (at + 1 - once) % width === 0;
      if (endsRow && varbinds.slice(-width).every(hasEnded)) break;
    }
    return success(varbinds);
  }

  async set(varbinds: Varbind[]): Promise<Outcome> {
    const outside = varbinds.findIndex(({ oid }) => !isWithin(oid, this.subtree));
    if (outside >= 0) return failure('notWritable', outside + 1);
    const request = { type: 'SetRequest', ...success(varbinds) } as const;
    // A SET may not be safe to repeat. That is for the manager to decide.
    return (await this.session.request(request, { retries: 0 })).answer;
  }

  /** Asks for the OIDs that are given. The others, and those that v1 lacks, get their fallback. */
  private async read(
    type: 'GetRequest' | 'GetNextRequest',
    oids: (Oid | undefined)[],
    fallbacks: Varbind[],
  ): Promise<Outcome> {
    const places = oids.flatMap((oid, at) => (oid ? [at] : []));
    const varbinds = [...fallbacks];
    while (places.length > 0) {
      const request = readRequest(
        type,
        places.map((at) => oids[at]!),
      );
      const { answer } = await this.session.request(request);
      const failed = places[answer.errorIndex - 1];
      if (answer.errorStatus === NO_SUCH_NAME && failed !== undefined) {
        places.splice(answer.errorIndex - 1, 1);
        continue;
      }
      if (answer.errorStatus !== 0) return { ...answer, errorIndex: (failed ?? -1) + 1 };
      if (answer.varbinds.length !== places.length) return failure('genErr', 1);
      places.forEach((at, position) => (varbinds[at] = answer.varbinds[position]!));
      break;
    }
    return success(varbinds);
  }

  private entry(oid: Oid): Oid {
    return compareOids(oid, this.subtree) < 0 ? this.subtree : oid;
  }

  private bounded(varbind: Varbind, previous: Oid): Varbind {
    const isInside = isWithin(varbind.oid, this.subtree) && !hasEnded(varbind);
    return isInside ? varbind : ended(previous);
  }
}
