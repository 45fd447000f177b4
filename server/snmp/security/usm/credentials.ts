import { MibdeckError } from '@/lib/errors';
import { MIN_PASSPHRASE_LENGTH, type AuthProtocol, type PrivProtocol } from '@/lib/security';
import type { UsmCredentials } from '../../target';
import { HASHES } from './auth';
import { CIPHERS } from './privacy';

/** RFC 3411 §5 says 5 to 32, but devices with shorter IDs exist. */
const MAX_ENGINE_ID_BYTES = 32;

/** The defaults are those of RFC 3414, and of Net-SNMP. */
export function algorithmsOf({ authProtocol = 'MD5', privProtocol = 'DES' }: UsmCredentials): {
  authProtocol: AuthProtocol;
  privProtocol: PrivProtocol;
} {
  return { authProtocol, privProtocol };
}

function refuse(field: keyof UsmCredentials, reason: string): never {
  throw new MibdeckError('bad-credentials', { field, reason });
}

/** Refuses settings that could not work, before anything is sent. */
export function checkCredentials(credentials: UsmCredentials): void {
  const { securityName, securityLevel, authKey, privKey } = credentials;
  const { authProtocol, privProtocol } = algorithmsOf(credentials);
  const hashBytes = HASHES[authProtocol].keyBytes;

  function checkPhrase(field: 'authPassphrase' | 'privPassphrase', name: string): void {
    const phrase = credentials[field];
    if (phrase === undefined) refuse(field, `${securityLevel} needs the ${name} pass phrase`);
    if (Buffer.byteLength(phrase) < MIN_PASSPHRASE_LENGTH) {
      refuse(field, `the ${name} pass phrase has fewer than ${MIN_PASSPHRASE_LENGTH} characters`);
    }
  }

  if (securityName === '') refuse('securityName', 'there is no user name');
  for (const field of ['engineId', 'contextEngineId'] as const) {
    const length = credentials[field]?.length ?? 1;
    if (length === 0 || length > MAX_ENGINE_ID_BYTES) {
      refuse(field, `an engine ID has 1 to ${MAX_ENGINE_ID_BYTES} bytes, not ${length}`);
    }
  }

  if (securityLevel === 'noAuthNoPriv') return;
  if (!authKey) checkPhrase('authPassphrase', 'authentication');
  else if (authKey.bytes.length !== hashBytes) {
    refuse(
      'authKey',
      `a key for ${authProtocol} has ${hashBytes} bytes, not ${authKey.bytes.length}`,
    );
  }

  if (securityLevel === 'authNoPriv') return;
  if (!privKey) return checkPhrase('privPassphrase', 'privacy');
  // A localised key may be as the hash left it, or already cut or extended for the cipher.
  const cipherBytes = privKey.form === 'localised' ? CIPHERS[privProtocol].keyBytes : hashBytes;
  const sizes = [...new Set([hashBytes, cipherBytes])];
  if (!sizes.includes(privKey.bytes.length)) {
    const needed = `${sizes.join(' or ')} bytes, not ${privKey.bytes.length}`;
    refuse(
      'privKey',
      `a ${privKey.form} key for ${authProtocol} with ${privProtocol} has ${needed}`,
    );
  }
}
