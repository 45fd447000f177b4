import { describe, expect, it } from 'vitest';
import { hex, V3 } from '@/test/snmp';
import { digestOf } from './auth';
import { checkCredentials } from './credentials';
import { Keyring, localiseKey, masterKey } from './keys';
import { decrypt, encrypt } from './privacy';

const phrase = Buffer.from('maplesyrup');
const engineId = hex('000000000000000000000002');

describe('USM keys', () => {
  it('match RFC 3414 §A.3.2 for SHA-1', () => {
    const master = masterKey('SHA', phrase);
    expect(master).toEqual(hex('9fb5cc0381497b3793528939ff788d5d79145211'));
    expect(localiseKey('SHA', master, engineId)).toEqual(
      hex('6695febc9288e36282235fc7151f128497b38f3f'),
    );
  });

  it('match RFC 3414 §A.3.1 for MD5', () => {
    const master = masterKey('MD5', phrase);
    expect(master).toEqual(hex('9faf3283884e92834ebc9847d8edd963'));
    expect(localiseKey('MD5', master, engineId)).toEqual(hex('526f5eed9fcce26f8964c2930787d82b'));
  });

  it.each([
    ['MD5', '526f5eed9fcce26f8964c2930787d82b 79eff44a90650ee0a3a40abfac5acc12'],
    ['SHA', '6695febc9288e36282235fc7151f128497b38f3f 9b8b6d78936ba6e7d19dfd9c'],
  ] as const)("match the 3DES draft's vector for %s", (authProtocol, key) => {
    const credentials = {
      ...V3,
      authProtocol,
      privProtocol: '3DES',
      privPassphrase: 'maplesyrup',
    } as const;
    expect(new Keyring().keysFor(credentials, engineId).priv!.key).toEqual(hex(key));
  });

  it("match other implementations' for SHA-256, which RFC 7860 gives no vector for", () => {
    expect(localiseKey('SHA-256', masterKey('SHA-256', phrase), engineId)).toEqual(
      hex('8982e0e549e866db361a6b625d84cccc11162d453ee8ce3a6445c2d6776f0f8b'),
    );
  });

  it.each([
    [{ securityName: '' }, 'no user name'],
    [{ authKey: { form: 'master', bytes: hex('00') } }, 'SHA-256 has 32 bytes, not 1'],
    [{ privKey: { form: 'localised', bytes: hex('00') } }, 'has 32 or 16 bytes, not 1'],
    [{ engineId: Buffer.alloc(33) }, 'not 33'],
    [{ authPassphrase: undefined }, 'needs the authentication pass phrase'],
    [{ privPassphrase: 'short' }, 'privacy pass phrase has fewer than 8'],
  ])('refuse %o', (change, reason) => {
    expect(() => checkCredentials({ ...V3, ...change })).toThrow(reason);
  });
});

describe('USM algorithms', () => {
  it.each([
    ['SHA', 12],
    ['SHA-256', 24],
  ] as const)('%s ignores the digest in the message', (protocol, size) => {
    const auth = { protocol, key: Buffer.alloc(20, 0xaa) };
    const blank = Buffer.concat([hex('dddd'), Buffer.alloc(size), hex('dd')]);
    const filled = Buffer.concat([hex('dddd'), Buffer.alloc(size, 7), hex('dd')]);
    expect(digestOf(auth, filled, 2)).toEqual(digestOf(auth, blank, 2));
    expect(digestOf(auth, filled, 2)).toHaveLength(size);
  });

  it('AES matches NIST SP 800-38A §F.3.13', () => {
    const priv = { protocol: 'AES', key: hex('2b7e151628aed2a6abf7158809cf4f3c') } as const;
    const nonce = { boots: 0x00010203, time: 0x04050607, salt: hex('08090a0b0c0d0e0f') };
    const plaintext = hex('6bc1bee22e409f96e93d7e117393172a ae2d8a571e');
    const ciphertext = hex('3b3fd92eb72dad20333449f8e83cfb4a c8a64537a0');
    expect(encrypt(priv, nonce, plaintext)).toEqual(ciphertext);
    expect(decrypt(priv, nonce, ciphertext)).toEqual(plaintext);
  });
});
