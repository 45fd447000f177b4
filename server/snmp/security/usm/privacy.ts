import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { MibdeckError } from '@/lib/errors';
import type { PrivProtocol } from '@/lib/security';

/** How a key that is shorter than its cipher needs is made longer. */
export type KeyExtension = 'blumenthal' | 'reeder';

interface Cipher {
  mode: 'des' | 'aes';
  /** For DES, the last eight of them are the pre-IV. */
  keyBytes: number;
  extension: KeyExtension;
}

/** RFC 3414 §8, RFC 3826, draft-reeder-snmpv3-usm-3desede and draft-blumenthal-aes-usm. */
export const CIPHERS: Record<PrivProtocol, Cipher> = {
  DES: { mode: 'des', keyBytes: 16, extension: 'reeder' },
  '3DES': { mode: 'des', keyBytes: 32, extension: 'reeder' },
  AES: { mode: 'aes', keyBytes: 16, extension: 'blumenthal' },
  'AES-192': { mode: 'aes', keyBytes: 24, extension: 'blumenthal' },
  'AES-256': { mode: 'aes', keyBytes: 32, extension: 'blumenthal' },
  'AES-192-C': { mode: 'aes', keyBytes: 24, extension: 'reeder' },
  'AES-256-C': { mode: 'aes', keyBytes: 32, extension: 'reeder' },
};

export interface PrivKey {
  protocol: PrivProtocol;
  key: Uint8Array;
}

/** The parts of a message that make its initialisation vector. */
export interface Nonce {
  boots: number;
  time: number;
  salt: Uint8Array;
}

const SALT_BYTES = 8;
const DES_BLOCK = 8;

/** A 64-bit counter from a random start (RFC 3826 §3.1.2.1), so that a salt never repeats. */
export function createSalts(): () => Uint8Array {
  let counter: bigint | undefined;
  return () => {
    counter ??= randomBytes(SALT_BYTES).readBigUInt64BE();
    counter = BigInt.asUintN(64, counter + 1n);
    const salt = Buffer.allocUnsafe(SALT_BYTES);
    salt.writeBigUInt64BE(counter);
    return salt;
  };
}

export function encrypt(priv: PrivKey, nonce: Nonce, plaintext: Uint8Array): Buffer {
  const cipher = createCipheriv(...parameters(priv, nonce)).setAutoPadding(false);
  if (CIPHERS[priv.protocol].mode === 'aes') return cipher.update(plaintext);
  return cipher.update(
    Buffer.concat([plaintext], Math.ceil(plaintext.length / DES_BLOCK) * DES_BLOCK),
  );
}

export function decrypt(priv: PrivKey, nonce: Nonce, ciphertext: Uint8Array): Buffer {
  const isRagged = CIPHERS[priv.protocol].mode === 'des' && ciphertext.length % DES_BLOCK !== 0;
  if (nonce.salt.length !== SALT_BYTES || isRagged) throw new MibdeckError('decryption-error');
  return createDecipheriv(...parameters(priv, nonce))
    .setAutoPadding(false)
    .update(ciphertext);
}

function parameters(
  { protocol, key }: PrivKey,
  { boots, time, salt }: Nonce,
): [algorithm: string, key: Uint8Array, iv: Uint8Array] {
  if (CIPHERS[protocol].mode === 'des') {
    const iv = Uint8Array.from(key.subarray(-DES_BLOCK), (byte, at) => byte ^ salt[at]!);
    // OpenSSL 3 has no single DES. Triple DES with one key three times is the same cipher.
    return ['des-ede3-cbc', Buffer.alloc(3 * DES_BLOCK, key.subarray(0, -DES_BLOCK)), iv];
  }
  const iv = Buffer.allocUnsafe(16);
  iv.writeUInt32BE(boots >>> 0, 0);
  iv.writeUInt32BE(time >>> 0, 4);
  iv.set(salt, 8);
  return [`aes-${key.length * 8}-cfb`, key, iv];
}
