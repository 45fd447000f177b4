import { MibdeckError } from '@/lib/errors';
import type { Target } from '../target';
import { formatEndpoint } from './address';
import { findRoute } from './route';
import { openTcp, openUnix } from './stream';
import { LONGEST_TIMER_MS, type Transport, type TransportListener } from './transport';
import { openUdp } from './udp';

/**
 * Opens the transport that the target's endpoint names, within the time that all the tries of one
 * request may take. The signal gives up a slow handshake; it does not close what is open.
 */
export function openTransport(
  target: Target,
  listener: TransportListener,
  signal: AbortSignal,
): Promise<Transport> {
  return new Promise((resolve, reject) => {
    if (signal.aborted) throw new MibdeckError('cancelled');
    const opening = new AbortController();
    let timer: NodeJS.Timeout | undefined;

    function finish(): void {
      clearTimeout(timer);
      signal.removeEventListener('abort', cancel);
    }
    function giveUp(error: unknown): void {
      finish();
      reject(error);
      opening.abort();
    }
    const cancel = (): void => giveUp(new MibdeckError('cancelled'));

    function startClock(): void {
      const waitedMs = Math.min(target.timeoutMs * (target.retries + 1), LONGEST_TIMER_MS);
      const peer = formatEndpoint(target.endpoint);
      timer = setTimeout(
        () => giveUp(new MibdeckError('connect-timeout', { peer, waitedMs })),
        waitedMs,
      );
    }

    signal.addEventListener('abort', cancel);
    prepare(target, listener, opening.signal)
      .then((connect) => {
        opening.signal.throwIfAborted();
        startClock();
        return connect();
      })
      .then((transport) => {
        finish();
        if (opening.signal.aborted) transport.close();
        else resolve(transport);
      }, giveUp);
  });
}

/**
 * Resolves the name and loads the code, which are not the device's time to answer for. Only what
 * is used is loaded, so that a plain get starts fast.
 */
async function prepare(
  target: Target,
  listener: TransportListener,
  signal: AbortSignal,
): Promise<() => Promise<Transport>> {
  const { endpoint, inProcess } = target;
  if (inProcess) return () => Promise.resolve(inProcess(listener));
  if ('path' in endpoint) {
    if (endpoint.transport === 'unix') return () => openUnix(endpoint, listener, signal);
    const { openUnixDatagram } = await import('./unix-datagram');
    return () => openUnixDatagram(endpoint, listener);
  }
  const route = await findRoute(endpoint, target);
  switch (endpoint.transport) {
    case 'udp':
      return () => openUdp(route, target, listener);
    case 'tcp':
      return () => openTcp(route, listener, signal);
    case 'tls': {
      const { openTls } = await import('./tls/tls');
      return () => openTls(route, endpoint.host, target.tls ?? {}, listener, signal);
    }
    case 'dtls': {
      const { openDtls } = await import('./tls/dtls');
      return () => openDtls(route, endpoint.host, target.tls ?? {}, listener, signal);
    }
    case 'ssh': {
      const { openSsh } = await import('./ssh/ssh');
      return () => openSsh(route, endpoint.user, target.ssh ?? {}, listener, signal);
    }
  }
}
