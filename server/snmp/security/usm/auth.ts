import { createHmac } from 'node:crypto';
import type { AuthProtocol } from '@/lib/security';

interface Hash {
  algorithm: string;
  keyBytes: number;
  digestBytes: number;
}

/** RFC 3414 §6 and §7, RFC 7860 §4.2. */
export const HASHES: Record<AuthProtocol, Hash> = {
  MD5: { algorithm: 'md5', keyBytes: 16, digestBytes: 12 },
  SHA: { algorithm: 'sha1', keyBytes: 20, digestBytes: 12 },
  'SHA-224': { algorithm: 'sha224', keyBytes: 28, digestBytes: 16 },
  'SHA-256': { algorithm: 'sha256', keyBytes: 32, digestBytes: 24 },
  'SHA-384': { algorithm: 'sha384', keyBytes: 48, digestBytes: 32 },
  'SHA-512': { algorithm: 'sha512', keyBytes: 64, digestBytes: 48 },
};

export interface AuthKey {
  protocol: AuthProtocol;
  key: Uint8Array;
}

/** The digest of a message, taken with zeros in the digest's own place at `offset`. */
export function digestOf({ protocol, key }: AuthKey, message: Uint8Array, offset: number): Buffer {
  const { algorithm, digestBytes } = HASHES[protocol];
  return createHmac(algorithm, key)
    .update(message.subarray(0, offset))
    .update(Buffer.alloc(digestBytes))
    .update(message.subarray(offset + digestBytes))
    .digest()
    .subarray(0, digestBytes);
}
