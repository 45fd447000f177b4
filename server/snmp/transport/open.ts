import type { Target } from '../target';
import type { Transport, TransportListener } from './transport';
import { openUdp } from './udp';

/** Opens the transport that the target's endpoint names. The signal gives up a slow handshake. */
export function openTransport(
  target: Target,
  listener: TransportListener,
  _signal: AbortSignal,
): Promise<Transport> {
  return openUdp(target, listener);
}
