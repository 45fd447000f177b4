import { statusNumber } from '@/lib/error-status';
import { compareOids, formatOid, isWithin, type Oid } from '@/lib/oid';
import { isException } from '@/lib/value';
import { isEncodable } from '../ber/contents';
import { isDeviceFailure, readRequest } from '../requests';
import type { RequestOptions } from '../session/exchange';
import type { AgentMemory } from '../session/memory';
import type { Reply, Session } from '../session/session';

const MOST_VARBINDS = 24;
/** Failures in a row after which a walk stops probing. */
const MOST_FAILURES = 4;

/** Asks what follows guessed OIDs, in one GETNEXT. Nothing that it finds is trusted as data. */
export class Scout {
  /** Nothing of the subtree lies past this, if the device is right. */
  horizon: Oid | undefined;
  private failures = 0;
  /** The most varbinds that a probe has been answered for. */
  private proven = 0;

  constructor(
    private readonly session: Session,
    private readonly root: Oid,
    private readonly memory: AgentMemory,
  ) {}

  get isUseful(): boolean {
    return this.failures < MOST_FAILURES;
  }

  private get size(): number {
    return this.session.target.singleVarbind ? 1 : (this.memory.probeSize ?? MOST_VARBINDS);
  }

  /** Gives the OIDs that follow the guesses, or nothing if it is worth asking again. */
  async probe(guesses: Oid[], options: RequestOptions): Promise<Oid[] | undefined> {
    const asked = spread(guesses.filter(isEncodable), this.size);
    if (asked.length === 0) return [];
    let reply: Reply;
    try {
      reply = await this.session.request(readRequest('GetNextRequest', asked), options);
    } catch (error) {
      if (!isDeviceFailure(error)) throw error;
      return this.fail(asked.length, 1);
    }

    const { errorStatus, errorIndex, varbinds } = reply.answer;
    const pastTheEnd = errorStatus === statusNumber('noSuchName') && asked[errorIndex - 1];
    if (pastTheEnd) {
      this.narrowHorizon(pastTheEnd);
      return undefined;
    }
    if (errorStatus !== 0 || varbinds.length !== asked.length) {
      const isTooBig = errorStatus === statusNumber('tooBig');
      return this.fail(asked.length, isTooBig ? asked.length >> 2 : 1);
    }

    this.failures = 0;
    this.proven = Math.max(this.proven, asked.length);
    const found: Oid[] = [];
    varbinds.forEach(({ oid, value }, at) => {
      const guess = asked[at]!;
      if (value.type !== 'endOfMibView' && compareOids(oid, guess) <= 0) {
        this.session.note({
          code: 'wrong-successor',
          oid: guess,
          detail: `Sent ${formatOid(oid)}`,
        });
      } else if (isException(value) || !isWithin(oid, this.root)) {
        this.narrowHorizon(guess);
      } else {
        found.push(oid);
      }
    });
    return found;
  }

  private narrowHorizon(oid: Oid): void {
    if (!this.horizon || compareOids(oid, this.horizon) < 0) this.horizon = oid;
  }

  private fail(size: number, smaller: number): undefined {
    // One failure may be a lost datagram, and so may any at a size that has worked.
    if (++this.failures < 2 || this.proven > 1 || size === 1) return;
    this.memory.probeSize = Math.max(1, smaller);
    this.failures = 0;
  }
}

/** At most `count` of the items, evenly apart. */
function spread<Item>(items: Item[], count: number): Item[] {
  if (items.length <= count) return items;
  return Array.from(
    { length: count },
    (_, at) => items[Math.floor(((at + 0.5) * items.length) / count)]!,
  );
}
