import { compareOids, formatOid, type Oid } from '@/lib/oid';
import { isException, type Varbind } from '@/lib/value';
import { isEncodable } from '@/server/snmp/ber/contents';
import type { Provider } from '../context/provider';
import { MAX_ARCS, type SearchRange } from './pdu';
import { subagentFault, type Session } from './session';

/** Whether a manager can be sent it. AgentX carries OIDs that BER cannot. */
export const fitsSnmp = ({ oid, value }: Varbind): boolean =>
  isEncodable(oid) && (value.type !== 'ObjectIdentifier' || isEncodable(value.value));

/** Reads from a subagent, and believes no answer that would mislead a manager (RFC 2741 §7.2.5). */
export function subagentReads(session: Session, timeoutMs: number): Pick<Provider, 'get' | 'next'> {
  async function ask(
    type: 'Get' | 'GetNext',
    range: SearchRange,
    transactionId: number,
  ): Promise<Varbind> {
    const answer = await session.request({ type, ranges: [range] }, transactionId, timeoutMs);
    if (answer.error) throw subagentFault(`answered with error ${answer.error}`);
    const [varbind, extra] = answer.varbinds;
    if (!varbind || extra) throw subagentFault(`gave ${answer.varbinds.length} values for one`);
    if (!isException(varbind.value) && !fitsSnmp(varbind)) {
      throw subagentFault('gave an OID that SNMP cannot carry');
    }
    return varbind;
  }
  const misplaced = (given: Oid, asked: Oid): Error =>
    subagentFault(`answered ${formatOid(asked)} with ${formatOid(given)}`);

  return {
    async get(start, transactionId) {
      if (start.length > MAX_ARCS) return { type: 'noSuchObject' };
      const { oid, value } = await ask('Get', { start, include: false, end: [] }, transactionId);
      if (value.type === 'endOfMibView') return { type: 'noSuchObject' };
      if (!isException(value) && compareOids(oid, start) !== 0) throw misplaced(oid, start);
      return value;
    },

    // A GetBulk too is served by GetNext, as by Net-SNMP's master, so subagents need not know it.
    async next({ start, includesStart, end = [] }, _count, transactionId) {
      // No instance lies between an overlong OID and its first 128 arcs.
      const include = includesStart && start.length <= MAX_ARCS;
      const range = { start: start.slice(0, MAX_ARCS), include, end };
      const varbind = await ask('GetNext', range, transactionId);
      if (isException(varbind.value)) return [];
      const order = compareOids(varbind.oid, range.start);
      if (order < 0 || (order === 0 && !include)) throw misplaced(varbind.oid, start);
      // Some subagents overlook the end, and what lies past it is another's to serve.
      return end.length > 0 && compareOids(varbind.oid, end) >= 0 ? [] : [varbind];
    },
  };
}
