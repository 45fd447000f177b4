import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { MibdeckError } from '@/lib/errors';
import { MIN_PASSPHRASE_LENGTH, type AuthProtocol } from '@/lib/security';
import type { UsmCredentials } from '../../target';
import { HASHES, type AuthKey } from './auth';
import { CIPHERS, type PrivKey } from './privacy';

/** A user's keys for one engine. Which of them exist gives the security level. */
export interface Keys {
  auth?: AuthKey;
  priv?: PrivKey;
}

/** RFC 3414 §A.2: the hash of a mebibyte of the phrase, repeated. */
export function masterKey(protocol: AuthProtocol, passphrase: Uint8Array): Buffer {
  return createHash(HASHES[protocol].algorithm)
    .update(Buffer.alloc(1 << 20, passphrase))
    .digest();
}

/** RFC 3414 §2.6. */
export function localiseKey(
  protocol: AuthProtocol,
  master: Uint8Array,
  engineId: Uint8Array,
): Buffer {
  return createHash(HASHES[protocol].algorithm)
    .update(master)
    .update(engineId)
    .update(master)
    .digest();
}

/** Refuses settings that could not work, before anything is sent. */
export function checkCredentials(credentials: UsmCredentials): void {
  const { securityName, securityLevel, authPassphrase, privPassphrase } = credentials;
  const refuse = (reason: string): never => {
    throw new MibdeckError('bad-credentials', { reason });
  };
  const checkPhrase = (phrase: string | undefined, name: string): void => {
    if (phrase === undefined) return refuse(`${securityLevel} needs the ${name} pass phrase`);
    if (Buffer.byteLength(phrase) < MIN_PASSPHRASE_LENGTH) {
      refuse(`the ${name} pass phrase has fewer than ${MIN_PASSPHRASE_LENGTH} characters`);
    }
  };
  if (securityName === '') refuse('there is no user name');
  if (securityLevel !== 'noAuthNoPriv') checkPhrase(authPassphrase, 'authentication');
  if (securityLevel === 'authPriv') checkPhrase(privPassphrase, 'privacy');
}

/** Makes users' keys, and remembers the costly step. */
export class Keyring {
  private readonly masters = new LRUCache<string, Buffer>({ max: 1024 });

  keysFor(credentials: UsmCredentials, engineId: Uint8Array): Keys {
    const { securityLevel, authProtocol = 'SHA', privProtocol = 'AES' } = credentials;
    if (securityLevel === 'noAuthNoPriv') return {};
    const localise = (passphrase = ''): Buffer =>
      localiseKey(authProtocol, this.master(authProtocol, Buffer.from(passphrase)), engineId);

    const auth = { protocol: authProtocol, key: localise(credentials.authPassphrase) };
    if (securityLevel === 'authNoPriv') return { auth };
    const key = localise(credentials.privPassphrase).subarray(0, CIPHERS[privProtocol].keyBytes);
    return { auth, priv: { protocol: privProtocol, key } };
  }

  private master(protocol: AuthProtocol, passphrase: Buffer): Buffer {
    const name = `${protocol} ${passphrase.toString('hex')}`;
    const key = this.masters.get(name) ?? masterKey(protocol, passphrase);
    this.masters.set(name, key);
    return key;
  }
}
