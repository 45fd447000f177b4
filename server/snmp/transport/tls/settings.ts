import { createPrivateKey, X509Certificate, type KeyObject } from 'node:crypto';
import { createSecureContext } from 'node:tls';
import { MibdeckError } from '@/lib/errors';
import type { TlsVersion } from '@/lib/security';
import type { TlsSettings } from '../../target';
import { parseFingerprint, type Fingerprint } from './fingerprint';
import { pemBlocks, privateKeyBlock } from '../pem';

export interface CheckedTls {
  /** Our certificate comes first in the chain. */
  identity?: { chain: X509Certificate[]; key: KeyObject };
  trusted: X509Certificate[];
  peerName?: string;
  fingerprint?: Fingerprint;
  minVersion: TlsVersion;
  /** The floor is below TLS 1.2. */
  isLegacy: boolean;
  ciphers?: string;
}

function refuse(field: keyof TlsSettings, reason: string): never {
  throw new MibdeckError('bad-transport-setting', { field, reason });
}

/**
 * Throws `bad-transport-setting`, with the field at fault. Having nothing to trust is no fault
 * yet: the first connection is then refused, and shows the fingerprint to pin.
 */
export function checkTls(settings: TlsSettings): CheckedTls {
  const { trustedCertificates: trusted, peerFingerprint, minVersion = 'tls1_2' } = settings;
  const isLegacy = minVersion === 'tls1' || minVersion === 'tls1_1';
  return {
    identity: readIdentity(settings),
    trusted: trusted?.trim() ? readCertificates('trustedCertificates', trusted) : [],
    peerName: settings.peerName?.trim() || undefined,
    fingerprint: peerFingerprint?.trim() ? readFingerprint(peerFingerprint) : undefined,
    minVersion,
    isLegacy,
    ciphers: readCiphers(settings.algorithms?.trim(), isLegacy),
  };
}

export const toPem = (certificates: X509Certificate[]): string => certificates.join('');

function readFingerprint(text: string): Fingerprint {
  return (
    parseFingerprint(text) ?? refuse('peerFingerprint', 'it is not a SHA-1 or SHA-2 hash in hex')
  );
}

function readCertificates(field: keyof TlsSettings, file: string): X509Certificate[] {
  const blocks = pemBlocks(file).filter(({ label }) => label.endsWith('CERTIFICATE'));
  if (blocks.length === 0) {
    refuse(field, 'it holds no PEM certificate, from BEGIN CERTIFICATE to END CERTIFICATE');
  }
  return blocks.map(({ text }, at) => {
    try {
      return new X509Certificate(text);
    } catch {
      return refuse(field, `certificate ${at + 1} in it is damaged`);
    }
  });
}

function readIdentity({ certificate, privateKey }: TlsSettings): CheckedTls['identity'] {
  if (!certificate?.trim()) {
    if (privateKey?.trim()) refuse('certificate', 'there is a key, but no certificate');
    return undefined;
  }
  const certificates = readCertificates('certificate', certificate);
  const key = readKey(privateKey ?? '');
  const own =
    certificates.find((candidate) => candidate.checkPrivateKey(key)) ??
    refuse('privateKey', 'it does not belong to the certificate');
  return { chain: [own, ...certificates.filter((other) => other !== own)], key };
}

function readKey(file: string): KeyObject {
  if (!file.trim()) refuse('privateKey', 'the certificate needs its key');
  const { text } = privateKeyBlock(file) ?? refuse('privateKey', 'it holds no PEM private key');
  if (/ENCRYPTED[ \n]/.test(text)) {
    refuse('privateKey', 'it is encrypted; openssl pkey -in FILE prints it without its phrase');
  }
  try {
    return createPrivateKey(text);
  } catch {
    return refuse('privateKey', 'it is damaged');
  }
}

function readCiphers(algorithms: string | undefined, isLegacy: boolean): string | undefined {
  if (algorithms && !isCipherList(algorithms)) {
    refuse('algorithms', 'it selects no cipher; write an OpenSSL list, such as HIGH:!aNULL');
  }
  // OpenSSL 3 signs a handshake before TLS 1.2 only at security level 0.
  if (!isLegacy || algorithms?.includes('@SECLEVEL')) return algorithms || undefined;
  return `${algorithms || 'DEFAULT'}:@SECLEVEL=0`;
}

function isCipherList(ciphers: string): boolean {
  try {
    createSecureContext({ ciphers });
    return /^[ -~]+$/.test(ciphers);
  } catch {
    return false;
  }
}
