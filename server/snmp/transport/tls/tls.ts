import { constants } from 'node:crypto';
import { once } from 'node:events';
import { isIP } from 'node:net';
import { connect, createSecureContext, type SecureContext, type SecureVersion } from 'node:tls';
import { MibdeckError } from '@/lib/errors';
import type { TlsVersion } from '@/lib/security';
import type { TlsSettings } from '../../target';
import type { Route } from '../route';
import { connectTcp, streamTransport } from '../stream';
import { takeTurns } from './take-turns';
import { checkTls, toPem, type CheckedTls } from './settings';
import { distrust, handshakeError } from './trust';
import type { Transport, TransportListener } from '../transport';

const VERSION_NAMES: Record<TlsVersion, SecureVersion> = {
  tls1: 'TLSv1',
  tls1_1: 'TLSv1.1',
  tls1_2: 'TLSv1.2',
  tls1_3: 'TLSv1.3',
};

/** SNMP over TLS (RFC 6353). */
export async function openTls(
  route: Route,
  host: string,
  given: TlsSettings,
  listener: TransportListener,
  signal: AbortSignal,
): Promise<Transport> {
  const { peer } = route;
  const settings = checkTls(given);
  const floor = VERSION_NAMES[settings.minVersion];
  const name = settings.peerName ?? host;
  const socket = connect({
    secureContext: secureContext(settings),
    socket: await connectTcp(route, signal),
    servername: isIP(name) ? undefined : name,
    // The peer is judged below, before anything is sent, so that a refusal can show its fingerprint.
    rejectUnauthorized: false,
    checkServerIdentity: () => undefined,
  });
  socket.on('error', () => socket.destroy());
  try {
    await once(socket, 'secureConnect', { signal });
  } catch (error) {
    throw handshakeError(opensslReason(error as Error) ?? 'it closed the connection', floor, peer);
  }

  const chainFault = socket.authorized
    ? undefined
    : String(socket.authorizationError).toLowerCase().replaceAll('_', ' ');
  const certificate = socket.getPeerX509Certificate();
  const refusal = distrust({ certificate, chainFault }, settings, host, peer);
  if (refusal) {
    socket.destroy();
    throw refusal;
  }

  /** In TLS 1.3 the peer judges our certificate after the handshake has ended for us. */
  function explain(error: Error): MibdeckError | undefined {
    const cause = handshakeError(opensslReason(error) ?? '', floor, peer);
    return cause.code === 'our-certificate-refused' ? cause : undefined;
  }
  function release(): void {
    if (socket.writableLength > 0) socket.destroy();
    else socket.destroySoon();
  }
  const options = { peer, isSecure: true, explain, release };
  return takeTurns((inner) => streamTransport(socket, options, inner), listener);
}

function secureContext(settings: CheckedTls): SecureContext {
  const { identity, trusted, ciphers, minVersion, isLegacy } = settings;
  try {
    return createSecureContext({
      cert: identity && toPem(identity.chain),
      key: identity?.key.export({ type: 'pkcs8', format: 'pem' }),
      ca: trusted.map(String),
      allowPartialTrustChain: true,
      ciphers,
      minVersion: VERSION_NAMES[minVersion],
      secureOptions: isLegacy ? constants.SSL_OP_LEGACY_SERVER_CONNECT : undefined,
    });
  } catch (error) {
    const reason = `OpenSSL refuses it (${opensslReason(error as Error) ?? 'no reason given'})`;
    throw new MibdeckError('bad-transport-setting', { field: 'certificate', reason });
  }
}

function opensslReason(error: Error & { reason?: string }): string | undefined {
  return error.reason ?? /SSL routines:[^:]*:([^:]+)/.exec(error.message)?.[1];
}
