import { createHash, type X509Certificate } from 'node:crypto';

export interface Fingerprint {
  hash: string;
  /** Upper-case hex with colons, as OpenSSL prints it. */
  text: string;
}

const HASH_BY_BYTES: Record<number, string> = {
  20: 'sha1',
  28: 'sha224',
  32: 'sha256',
  48: 'sha384',
  64: 'sha512',
};

const withColons = (hex: string): string => hex.toUpperCase().replace(/..(?!$)/g, '$&:');

/** Reads hex in any grouping, or the whole line that `openssl x509 -fingerprint` prints. */
export function parseFingerprint(text: string): Fingerprint | undefined {
  const hex = text.replace(/^\s*(sha-?\d+( fingerprint)?[=:]|0x)/i, '').replace(/[\s:-]/g, '');
  const hash = HASH_BY_BYTES[hex.length / 2];
  return hash && /^[\da-f]+$/i.test(hex) ? { hash, text: withColons(hex) } : undefined;
}

export function fingerprintOf(certificate: X509Certificate, hash = 'sha256'): string {
  return withColons(createHash(hash).update(certificate.raw).digest('hex'));
}
