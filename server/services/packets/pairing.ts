import type { PacketSummary } from '@/lib/api/packets';

/** Ties each reply to its request, and marks a request that repeats an unanswered one. */
export function pairPackets(packets: readonly PacketSummary[]): PacketSummary[] {
  const requests = new Map<number | undefined, PacketSummary>();
  // A walk has several requests out at once, so each is known by what it asks.
  const unanswered = new Map<string, PacketSummary>();

  return packets.map((packet, index) => {
    // What was left out may have been the answer.
    if (packets[index - 1]?.number !== packet.number - 1) unanswered.clear();
    if (packet.direction === 'sent') {
      const before = unanswered.get(questionOf(packet));
      const sent = { ...packet, retry: before && (before.retry ?? 0) + 1 };
      unanswered.set(questionOf(packet), sent);
      if (packet.id !== undefined) requests.set(packet.id, sent);
      return sent;
    }
    const request = packet.direction && requests.get(packet.id);
    if (!request) return packet;
    if (!packet.fault) unanswered.delete(questionOf(request));
    const { atMs } = packet;
    const roundTripMs = atMs === undefined ? undefined : roundMs(atMs - (request.atMs ?? 0));
    return { ...packet, replyTo: request.number, roundTripMs };
  });
}

/** To the microsecond. */
export const roundMs = (ms: number): number => Math.round(ms * 1000) / 1000;

/** A walk may try again with fewer repetitions, or with a GETNEXT. */
function questionOf({ pduType, level, firstOid, varbinds }: PacketSummary): string {
  return [pduType?.replace('Bulk', 'Next'), level, firstOid, varbinds].join(' ');
}
