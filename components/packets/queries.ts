import { keepPreviousData, skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { DecodedHex, PacketContents, PacketList, PacketSummary } from '@/lib/api/packets';
import type { Run } from '@/lib/api/runs';
import { request } from '../api/request';
import { runPath } from '../runs/queries';

const POLL_MS = 500;

const packetsPath = (run: Run): string => `${runPath(run)}/packets`;

/** Asks again for as long as the run goes on, and once more when it has ended. */
export function usePackets(run: Run): UseQueryResult<PacketList> {
  const running = run.state === 'running';
  return useQuery({
    queryKey: ['packets', run.id, running, run.resumedAt],
    queryFn: () => request<PacketList>('GET', packetsPath(run)),
    refetchInterval: running && POLL_MS,
    staleTime: running ? 0 : Infinity,
    placeholderData: keepPreviousData,
  });
}

export function useOpenPacket(
  run: Run,
  packet: PacketSummary | undefined,
): UseQueryResult<{ packet: PacketSummary; contents: PacketContents }> {
  return useQuery({
    queryKey: ['packet', run.id, packet?.number],
    queryFn: packet
      ? async () => {
          const path = `${packetsPath(run)}/${packet.number}`;
          return { packet, contents: await request<PacketContents>('GET', path) };
        }
      : skipToken,
    staleTime: Infinity,
    placeholderData: keepPreviousData,
  });
}

/** The text may hold secrets, so it is not cached once it has been replaced. */
export function useDecodedHex(text: string): UseQueryResult<DecodedHex> {
  return useQuery({
    queryKey: ['decoded', text],
    queryFn: text.trim()
      ? () => request<DecodedHex>('POST', '/packets/decode', { text })
      : skipToken,
    staleTime: Infinity,
    gcTime: 0,
  });
}
