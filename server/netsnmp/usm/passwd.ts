import { MIN_PASSPHRASE_LENGTH } from '@/lib/security';
import { algorithmsOf, checkCredentials } from '@/server/snmp/security/usm/credentials';
import { keyChange } from '@/server/snmp/security/usm/key-change';
import { Keyring, type Keys } from '@/server/snmp/security/usm/keys';
import type { GivenKey, UsmCredentials } from '@/server/snmp/target';
import { hexBytes } from '../arguments';
import { usageError } from '../getopt';
import type { UsmToolOptions } from './options';

/** The KeyChange values that turn one phrase into another, under the session's own protocols. */
export function keyChanges(
  credentials: UsmCredentials,
  engineId: Uint8Array,
  [oldWord = '', newWord = '']: readonly string[],
  { auth, priv, takesKeys }: UsmToolOptions,
): { auth?: Uint8Array; priv?: Uint8Array } {
  const keyring = new Keyring();
  // With neither -Ca nor -Cx, both keys change.
  const changesAuth = auth || !priv;
  const changesPriv = priv || !auth;

  function keysOf(age: 'Old' | 'New', word: string): Keys {
    if (Buffer.byteLength(word) < MIN_PASSPHRASE_LENGTH) {
      throw usageError(`${age} passphrase must be greater than 8 characters in length.`);
    }
    const key: GivenKey | undefined =
      takesKeys && /^0x/i.test(word)
        ? { form: 'localised', bytes: hexBytes('-Ck', word) }
        : undefined;
    const wanted: UsmCredentials = {
      ...credentials,
      securityLevel: 'authPriv',
      authPassphrase: word,
      privPassphrase: word,
      authKey: changesAuth ? key : undefined,
      privKey: changesPriv ? key : undefined,
    };
    // A key of the wrong length would lock the user out.
    checkCredentials(wanted);
    return keyring.keysFor(wanted, engineId);
  }

  const [before, after] = [keysOf('Old', oldWord), keysOf('New', newWord)];
  if (takesKeys && changesAuth && changesPriv) throw usageError('-Ck needs one of -Ca and -Cx.');
  const change = (kind: keyof Keys): Uint8Array =>
    keyChange(algorithmsOf(credentials).authProtocol, before[kind]!.key, after[kind]!.key);
  return {
    auth: changesAuth ? change('auth') : undefined,
    priv: changesPriv ? change('priv') : undefined,
  };
}
