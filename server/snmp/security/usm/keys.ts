import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { AuthProtocol } from '@/lib/security';
import type { GivenKey, UsmCredentials } from '../../target';
import { HASHES, type AuthKey } from './auth';
import { algorithmsOf } from './credentials';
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

/** Makes users' keys, and remembers the costly step. */
export class Keyring {
  private readonly masters = new LRUCache<string, Buffer>({ max: 1024 });

  keysFor(credentials: UsmCredentials, engineId: Uint8Array): Keys {
    if (credentials.securityLevel === 'noAuthNoPriv') return {};
    const { authProtocol: hash, privProtocol } = algorithmsOf(credentials);
    const fromPhrase = (phrase: Uint8Array): Buffer =>
      localiseKey(hash, this.master(hash, phrase), engineId);
    const localised = (key: GivenKey | undefined, phrase = ''): Uint8Array => {
      if (!key) return fromPhrase(Buffer.from(phrase));
      return key.form === 'master' ? localiseKey(hash, key.bytes, engineId) : key.bytes;
    };

    const auth = {
      protocol: hash,
      key: localised(credentials.authKey, credentials.authPassphrase),
    };
    if (credentials.securityLevel === 'authNoPriv') return { auth };

    const { keyBytes, extension } = CIPHERS[privProtocol];
    let key = localised(credentials.privKey, credentials.privPassphrase);
    // One round is enough: no hash is under half the size of the longest key.
    if (key.length < keyBytes) {
      const more =
        extension === 'reeder'
          ? fromPhrase(key)
          : createHash(HASHES[hash].algorithm).update(key).digest();
      key = Buffer.concat([key, more]);
    }
    return { auth, priv: { protocol: privProtocol, key: key.subarray(0, keyBytes) } };
  }

  private master(protocol: AuthProtocol, passphrase: Uint8Array): Buffer {
    const name = `${protocol} ${Buffer.from(passphrase).toString('hex')}`;
    const key = this.masters.get(name) ?? masterKey(protocol, passphrase);
    this.masters.set(name, key);
    return key;
  }
}
