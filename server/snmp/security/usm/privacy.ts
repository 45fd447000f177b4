import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { MibdeckError } from '@/lib/errors';
import type { PrivProtocol } from '@/lib/security';

interface Cipher {
  algorithm: string;
  keyBytes: number;
}

/** RFC 3826. */
export const CIPHERS: Record<PrivProtocol, Cipher> = {
  AES: { algorithm: 'aes-128-cfb', keyBytes: 16 },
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

/** A 64-bit counter from a random start (RFC 3826 §3.1.2.1), so that a salt never repeats. */
export function createSalts(): () => Uint8Array {
  let counter = randomBytes(SALT_BYTES).readBigUInt64BE();
  return () => {
    const salt = Buffer.allocUnsafe(SALT_BYTES);
    salt.writeBigUInt64BE((counter = BigInt.asUintN(64, counter + 1n)));
    return salt;
  };
}

export function encrypt({ protocol, key }: PrivKey, nonce: Nonce, plaintext: Uint8Array): Buffer {
  return createCipheriv(CIPHERS[protocol].algorithm, key, vector(nonce)).update(plaintext);
}

export function decrypt({ protocol, key }: PrivKey, nonce: Nonce, ciphertext: Uint8Array): Buffer {
  if (nonce.salt.length !== SALT_BYTES) throw new MibdeckError('decryption-error');
  return createDecipheriv(CIPHERS[protocol].algorithm, key, vector(nonce)).update(ciphertext);
}

function vector({ boots, time, salt }: Nonce): Buffer {
  const iv = Buffer.allocUnsafe(16);
  iv.writeUInt32BE(boots >>> 0, 0);
  iv.writeUInt32BE(time >>> 0, 4);
  iv.set(salt, 8);
  return iv;
}
