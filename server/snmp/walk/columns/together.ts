import { ERROR_STATUSES } from '@/lib/error-status';
import { compareOids, isWithin, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { bulkRequest, readRequest } from '../../requests';
import type { RequestOptions } from '../../session/exchange';
import type { Reply, Session } from '../../session/session';
import { LOSSES_BORNE } from '../ceiling';
import type { Range } from '../range';

export interface Column {
  root: Oid;
  range: Range;
  /** Its next request is to carry no other column. */
  goesAlone: boolean;
}

/**
 * Asks for several columns in one request, and learns how much of that a device bears. It never
 * decides that a column has failed: what goes wrong here is asked again, at last column by column.
 */
export class Together {
  /** The most columns in a request, and the most varbinds to ask for in all. */
  private breadth: number;
  private varbinds = Infinity;
  /** The most varbinds that a sound reply was asked for. */
  private proven = 0;
  private silences = 0;

  constructor(private readonly session: Session) {
    this.breadth = session.target.singleVarbind ? 1 : Infinity;
  }

  get mostColumns(): number {
    return Math.min(this.breadth, this.varbinds);
  }

  /** The columns are in OID order, and 0 repetitions is a GETNEXT. */
  async ask(
    columns: readonly Column[],
    wanted: number,
    options: RequestOptions,
  ): Promise<{ reply: Reply; size: number; isSound: boolean }> {
    const { session } = this;
    const cursors = columns.map(({ range }) => range.cursor);
    const repetitions = Math.min(wanted, Math.floor(this.varbinds / columns.length));
    const request =
      repetitions > 0
        ? bulkRequest(cursors, 0, repetitions)
        : readRequest('GetNextRequest', cursors);
    // The last retry is the plainest request, which tells a choosy device from a dead one.
    const retries = Math.max(1, session.target.retries);
    const reply = await session.request(
      (at) => (at < retries ? request : readRequest('GetNextRequest', cursors.slice(0, 1))),
      { ...options, retries },
    );
    const size = Math.max(1, repetitions) * columns.length;
    if (reply.attempt < retries) {
      return { reply, size, isSound: this.judge(columns, repetitions, size, reply) };
    }
    if (size > this.proven || ++this.silences > LOSSES_BORNE) {
      this.breadth = 1;
      const code = repetitions > 0 ? 'bulk-unanswered' : 'one-varbind-only';
      session.note({ code, oid: cursors[0], detail: `${columns.length} columns together` });
    }
    return { reply, size, isSound: false };
  }

  /** Says whether the reply can be used, and narrows later requests if it cannot. */
  private judge(
    columns: readonly Column[],
    repetitions: number,
    size: number,
    { answer: { errorStatus, errorIndex, varbinds }, quirks }: Reply,
  ): boolean {
    const { session } = this;
    const oid = columns[0]!.range.cursor;
    const status = ERROR_STATUSES[errorStatus];
    const blamed = columns[errorIndex - 1];
    if (status === 'noSuchName' && blamed) blamed.goesAlone = true;
    else if (status === 'tooBig' || status === 'genErr') {
      this.varbinds = Math.min(this.varbinds, size >> 1);
      const detail = `${status} for ${size} varbinds`;
      if (this.varbinds === 1) session.note({ code: 'one-varbind-only', oid, detail });
      else if (repetitions > 0) session.note({ code: 'bulk-refused', oid, detail });
    } else if (errorStatus !== 0 || quirks.includes('unreadable-varbind')) {
      // A skipped varbind would shift the rest into the wrong columns.
      this.breadth = 1;
    } else if (varbinds.length === 0) {
      session.note({ code: 'empty-reply', oid });
      this.breadth = 1;
    } else if (!fitsColumns(columns, varbinds)) {
      if (varbinds.slice(0, 2).every((each) => isWithin(each.oid, columns[0]!.root))) {
        session.note({ code: 'one-varbind-only', oid, detail: `${columns.length} were asked for` });
      }
      this.breadth = 1;
    } else {
      // Otherwise the columns beyond the cut would starve.
      if (varbinds.length < columns.length) this.breadth = Math.min(this.breadth, varbinds.length);
      this.proven = Math.max(this.proven, size);
      this.silences = 0;
      return true;
    }
    return false;
  }
}

/**
 * Whether an ordered device could have sent this. One that answers only the first varbind fails
 * here, even where its answers run on into the next column.
 */
function fitsColumns(columns: readonly Column[], varbinds: readonly Varbind[]): boolean {
  const count = columns.length;
  return varbinds.every(({ oid, value }, at) => {
    const { root, range } = columns[at % count]!;
    const asked = at < count ? range.cursor : varbinds[at - count]!.oid;
    const isEnd = value.type === 'endOfMibView';
    if (!isWithin(asked, root)) return true;
    if (!isEnd && compareOids(oid, asked) <= 0) return false;
    // Its neighbour has shown that this OID exists, so an answer cannot have passed over it.
    const shown = varbinds[at - 1];
    if (!shown || shown.value.type === 'endOfMibView') return true;
    return compareOids(shown.oid, asked) <= 0 || (!isEnd && compareOids(oid, shown.oid) <= 0);
  });
}
