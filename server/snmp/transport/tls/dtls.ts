import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { MibdeckError } from '@/lib/errors';
import type { TlsSettings } from '../../target';
import { openRelay, RECORD, type Relay } from './dtls-relay';
import { Framer } from '../framer';
import type { Route } from '../route';
import { failureReason, hasFinishedHandshake, readReport, spawnClient } from './s-client';
import { socketError } from '../socket-error';
import { checkTls } from './settings';
import { distrust, handshakeError, type Presented } from './trust';
import type { Transport, TransportListener } from '../transport';

/** What the child reads at once. More would be cut into two records. */
const MAX_MESSAGE_BYTES = 8192;
/** A record's header, and the IV, digest and padding of the costliest cipher. */
const RECORD_OVERHEAD_BYTES = 13 + 16 + 48 + 16;
/** How long the child has to tell the device that we are leaving. */
const FAREWELL_MS = 500;
const MAX_REPORT_LENGTH = 1 << 20;

/** SNMP over DTLS (RFC 6353). Node has no DTLS, so an `openssl s_client` child speaks it. */
export async function openDtls(
  route: Route,
  host: string,
  given: TlsSettings,
  listener: TransportListener,
  signal: AbortSignal,
): Promise<Transport> {
  const { peer } = route;
  const settings = checkTls(given);
  if (settings.minVersion === 'tls1_3') {
    const reason = 'DTLS goes up to version 1.2';
    throw new MibdeckError('bad-transport-setting', { field: 'minVersion', reason });
  }

  const relay = await openRelay(route);
  let child: ChildProcessWithoutNullStreams;
  try {
    signal.throwIfAborted();
    child = spawnClient(relay.port, settings);
  } catch (error) {
    relay.close();
    throw socketError(error as Error, peer);
  }
  child.on('close', relay.close).stdin.on('error', () => child.kill('SIGKILL'));

  try {
    const floor = settings.isLegacy ? 'DTLSv1' : 'DTLSv1.2';
    const presented = await handshake(child, relay, { peer, floor }, signal);
    const transport = carry(child, relay, peer, listener);
    const refusal = distrust(presented, settings, host, peer);
    if (!refusal) return transport;
    transport.close();
    throw refusal;
  } catch (error) {
    if (!child.stdin.writableEnded) child.kill('SIGKILL');
    throw error;
  }
}

function handshake(
  child: ChildProcessWithoutNullStreams,
  relay: Relay,
  { peer, floor }: { peer: string; floor: string },
  signal: AbortSignal,
): Promise<Presented> {
  return new Promise((resolve, reject) => {
    const heard = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const) {
      child[name].on('data', (chunk: Buffer) => {
        if (heard[name].length < MAX_REPORT_LENGTH) heard[name] += chunk.toString('latin1');
        const report = hasFinishedHandshake(heard.stderr) && readReport(heard.stdout);
        if (!report) return;
        child.stdout.removeAllListeners('data');
        child.stderr.removeAllListeners('data');
        resolve(report);
      });
    }
    child.on('close', () => reject(handshakeError(failureReason(heard.stderr), floor, peer)));
    child.on('error', (error: NodeJS.ErrnoException) => {
      const missing = { transport: 'DTLS', needs: 'the openssl command' };
      if (error.code === 'ENOENT') reject(new MibdeckError('transport-unavailable', missing));
      else reject(socketError(error, peer));
    });
    relay.events.on('failure', reject);
    signal.addEventListener('abort', () => reject(new MibdeckError('cancelled')));
  });
}

function carry(
  child: ChildProcessWithoutNullStreams,
  relay: Relay,
  peer: string,
  listener: TransportListener,
): Transport {
  // The child prints a remark now and then among the messages.
  const framer = new Framer(true);
  // A pipe would join messages into one record, so each waits until the one before has left.
  const queue: Uint8Array[] = [];
  let isOpen = true;

  function close(): void {
    if (!isOpen) return;
    isOpen = false;
    child.stdin.end();
    setTimeout(() => child.kill('SIGKILL'), FAREWELL_MS).unref();
  }
  function fail(error: MibdeckError): void {
    if (!isOpen) return;
    close();
    listener.failure(error);
  }

  relay.events.on('failure', fail).on('sent', (type) => {
    if (type === RECORD.alert && !isOpen) child.kill('SIGKILL');
    if (type !== RECORD.data) return;
    queue.shift();
    if (isOpen && queue[0]) child.stdin.write(queue[0]);
  });
  child.on('close', () => fail(new MibdeckError('connection-lost', { peer })));
  child.stdout.on('data', (chunk: Buffer) => {
    try {
      for (const message of framer.push(chunk)) if (isOpen) listener.message(message);
    } catch (error) {
      if (!(error instanceof MibdeckError)) throw error;
      fail(error);
    }
  });

  return {
    peer,
    isSecure: true,
    maxMessageBytes: MAX_MESSAGE_BYTES,
    fillBytes: relay.fillBytes - RECORD_OVERHEAD_BYTES,
    send(message) {
      if (isOpen && queue.push(message) === 1) child.stdin.write(message);
    },
    async flush() {
      while (isOpen && queue.length > 0) await once(relay.events, 'sent');
      if (queue.length > 0) throw new MibdeckError('connection-lost', { peer });
    },
    close,
  };
}
