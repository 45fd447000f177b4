import type { X509Certificate } from 'node:crypto';
import { isIP } from 'node:net';
import { MibdeckError } from '@/lib/errors';
import type { Distrust } from '@/lib/errors/transport';
import { fingerprintOf } from './fingerprint';
import type { CheckedTls } from './settings';

/** What a finished handshake says of the other side. */
export interface Presented {
  certificate: X509Certificate | undefined;
  /** OpenSSL's complaint about the chain, if it has one. */
  chainFault: string | undefined;
}

/** RFC 6353 §5.3.1: a pinned fingerprint decides alone. Without one, the CA and the name do. */
export function distrust(
  { certificate, chainFault }: Presented,
  settings: CheckedTls,
  host: string,
  peer: string,
): MibdeckError | undefined {
  if (!certificate) {
    return new MibdeckError('handshake-failed', { peer, reason: 'it presented no certificate' });
  }
  const fingerprint = fingerprintOf(certificate);
  const refusal = (reason: Distrust, detail?: string): MibdeckError =>
    new MibdeckError('certificate-refused', { peer, reason, fingerprint, detail });

  const pinned = settings.fingerprint;
  if (pinned) {
    const isPinned = fingerprintOf(certificate, pinned.hash) === pinned.text;
    return isPinned ? undefined : refusal('wrong-fingerprint');
  }
  if (settings.trusted.length === 0) return refusal('no-trust');
  if (chainFault !== undefined) {
    if (!/expired|not yet valid/.test(chainFault)) return refusal('untrusted', chainFault);
    return refusal(
      'expired',
      `it is valid from ${certificate.validFrom} to ${certificate.validTo}`,
    );
  }
  const name = settings.peerName ?? host.split('%')[0]!;
  if (isFor(certificate, name)) return undefined;
  const names = certificate.subjectAltName ?? certificate.subject?.replaceAll('\n', ', ');
  return refusal('wrong-name', `${names ?? 'no name'}; not ${name}`);
}

/** As in Net-SNMP, the common name counts beside the alternative names. */
function isFor(certificate: X509Certificate, name: string): boolean {
  // OpenSSL would take a name that starts with a dot as any host in that domain.
  if (!/^[\w:][\w.:-]*$/.test(name)) return false;
  if (isIP(name) && certificate.checkIP(name)) return true;
  const options = { subject: 'always', partialWildcards: false, wildcards: !isIP(name) } as const;
  return certificate.checkHost(name.replace(/\.$/, ''), options) !== undefined;
}

const CERTIFICATE_ALERT =
  /alert (unknown ca|bad certificate|unsupported certificate|certificate \w+|access denied)/;

/** Puts OpenSSL's reason for a failed handshake into our words. */
export function handshakeError(reason: string, floor: string, peer: string): MibdeckError {
  if (/unsupported protocol|alert protocol version|wrong ssl version/.test(reason)) {
    return new MibdeckError('tls-version', { peer, floor });
  }
  const alert = CERTIFICATE_ALERT.exec(reason)?.[1];
  if (alert) return new MibdeckError('our-certificate-refused', { peer, alert });
  if (/wrong version number|packet length too long/.test(reason)) {
    return new MibdeckError('handshake-failed', { peer, reason: 'it does not speak TLS' });
  }
  return new MibdeckError('handshake-failed', { peer, reason });
}
