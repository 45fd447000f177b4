import type { PacketSummary } from '@/lib/api/packets';

/** Ties each reply to its request, and marks a request that repeats an unanswered one. */
export function pairPackets(packets: readonly PacketSummary[]): PacketSummary[] {
  const requests = new Map<number | undefined, PacketSummary>();
  let unanswered: PacketSummary | undefined;

  return packets.map((packet, index) => {
    // What was left out may have been the answer.
    if (packets[index - 1]?.number !== packet.number - 1) unanswered = undefined;
    if (packet.direction === 'sent') {
      const repeats = unanswered && asksTheSame(unanswered, packet);
      unanswered = { ...packet, retry: repeats ? (unanswered?.retry ?? 0) + 1 : undefined };
      if (packet.id !== undefined) requests.set(packet.id, unanswered);
      return unanswered;
    }
    const request = packet.direction && requests.get(packet.id);
    if (!request) return packet;
    if (!packet.fault && unanswered && asksTheSame(unanswered, request)) unanswered = undefined;
    const { atMs } = packet;
    const roundTripMs = atMs === undefined ? undefined : roundMs(atMs - (request.atMs ?? 0));
    return { ...packet, replyTo: request.number, roundTripMs };
  });
}

/** To the microsecond. */
export const roundMs = (ms: number): number => Math.round(ms * 1000) / 1000;

/** A walk may try again with fewer repetitions, or with a GETNEXT. */
function asksTheSame(a: PacketSummary, b: PacketSummary): boolean {
  const keys = ['level', 'firstOid', 'varbinds'] as const;
  const kind = ({ pduType }: PacketSummary): string | undefined => pduType?.replace('Bulk', 'Next');
  return kind(a) === kind(b) && keys.every((key) => a[key] === b[key]);
}
