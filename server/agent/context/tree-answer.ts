import { LIMITS } from '@/lib/limits';
import { compareOids, type Oid } from '@/lib/oid';
import { isException, type Varbind } from '@/lib/value';
import type { Pdu } from '@/server/snmp/message/pdu';
import { answer, responseTo } from './answer';
import { isBlocked, pastBlocked } from './blocklist';
import type { ContextRequest } from './request';
import type { Objects } from '../objects';
import type { Tree } from './tree';

/** Gathers what a read needs from a tree's providers, and answers from that as from a list. */
export async function answerFromTree(
  tree: Tree,
  request: ContextRequest,
  transactionId: number,
): Promise<Pdu | undefined> {
  const { pdu, version, room, blocklist } = request;
  const isBulk = pdu.type === 'GetBulkRequest';
  const nonRepeaters = isBulk ? Math.max(0, pdu.errorStatus) : Infinity;
  const repeaters = Math.max(1, pdu.varbinds.length - nonRepeaters);
  const repetitions = Math.min(pdu.errorIndex, Math.ceil(LIMITS.agentBulkVarbinds / repeaters));

  async function gather({ oid }: Varbind, at: number): Promise<Varbind[]> {
    if (pdu.type !== 'GetRequest') {
      return search(tree, oid, at < nonRepeaters ? 1 : repetitions, request, transactionId);
    }
    if (isBlocked(oid, blocklist)) return [];
    return [{ oid, value: await tree.regionOf(oid).provider.get(oid, transactionId) }];
  }

  const found = new Map<Oid, Varbind[]>();
  for (const [at, result] of (await Promise.allSettled(pdu.varbinds.map(gather))).entries()) {
    if (result.status === 'rejected') return responseTo(pdu, pdu.varbinds, 'genErr', at + 1);
    const { oid } = pdu.varbinds[at]!;
    if (result.value.length >= (found.get(oid)?.length ?? 0)) found.set(oid, result.value);
  }
  const gathered: Objects = {
    get: (oid) => found.get(oid)?.[0]?.value ?? { type: 'noSuchObject' },
    after(oid) {
      let position = 0;
      return () => found.get(oid)?.[position++];
    },
  };
  return answer(gathered, { ...pdu, errorIndex: repetitions }, version, room);
}

/** RFC 2741 §7.2.5.3: when a region has no more, the search goes on in the next. */
async function search(
  tree: Tree,
  oid: Oid,
  count: number,
  { version, blocklist }: ContextRequest,
  transactionId: number,
): Promise<Varbind[]> {
  const found: Varbind[] = [];
  let [start, includesStart] = [oid, false];
  for (let asked = 0; found.length < count; asked++) {
    if (asked > LIMITS.agentSearchSteps) throw new Error('The search does not end.');
    if (isBlocked(start, blocklist)) {
      [start, includesStart] = [pastBlocked(start, blocklist), false];
    }
    const { provider, end } = tree.regionOf(start);
    const range = { start, includesStart, end };
    const given = await provider.next(range, count - found.length, transactionId);
    // Net-SNMP's subagents read on past the end of a range.
    const inRange = given.filter((varbind) => !end || compareOids(varbind.oid, end) < 0);
    for (const varbind of inRange) {
      const order = compareOids(varbind.oid, start);
      if (order < 0 || (order === 0 && !includesStart)) throw new Error('The OIDs do not rise.');
      [start, includesStart] = [varbind.oid, false];
      const isHidden =
        isException(varbind.value) ||
        isBlocked(varbind.oid, blocklist) ||
        (version === '1' && varbind.value.type === 'Counter64');
      if (!isHidden) found.push(varbind);
    }
    if (inRange.length > 0 && inRange.length === given.length) continue;
    if (!end) break;
    [start, includesStart] = [end, true];
  }
  return found;
}
