import { createHash, randomBytes } from 'node:crypto';
import type { AuthProtocol } from '@/lib/security';
import { HASHES } from './auth';

/**
 * RFC 3414 §5's KeyChange: a random part, and then the new key under a mask that only a holder of
 * the old key can make.
 */
export function keyChange(
  protocol: AuthProtocol,
  oldKey: Uint8Array,
  newKey: Uint8Array,
  random: Uint8Array = randomBytes(newKey.length),
): Buffer {
  const mask: number[] = [];
  let block = oldKey;
  while (mask.length < newKey.length) {
    block = createHash(HASHES[protocol].algorithm).update(block).update(random).digest();
    mask.push(...block);
  }
  return Buffer.concat([random, newKey.map((byte, at) => byte ^ mask[at]!)]);
}
