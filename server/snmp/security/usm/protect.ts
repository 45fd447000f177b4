import { timingSafeEqual } from 'node:crypto';
import { hasCode, MibdeckError } from '@/lib/errors';
import type { QuirkCode } from '@/lib/quirks';
import { BerReader } from '../../ber/reader';
import { TAG } from '../../ber/tags';
import { encode } from '../../ber/writer';
import { encodeV3Message, type V3Header, type V3Message } from '../../message/message';
import { readScopedPdu, type ScopedPdu } from '../../message/scoped-pdu';
import { digestOf, HASHES, type AuthKey } from './auth';
import type { Keys } from './keys';
import { decrypt, encrypt, type PrivKey } from './privacy';

export const USM = 3;

const NOTHING = new Uint8Array(0);

/** RFC 3414 §2.4. */
export interface UsmParameters {
  engineId: Uint8Array;
  boots: number;
  time: number;
  userName: Uint8Array;
  salt: Uint8Array;
}

export interface ReceivedParameters extends UsmParameters {
  digest: Uint8Array;
  digestOffset: number;
}

/** Encrypts and signs an encoded scoped PDU, as far as there are keys for it. */
export function protect(
  header: Omit<V3Header, 'level' | 'securityModel'>,
  parameters: UsmParameters,
  { auth, priv }: Keys,
  scopedPdu: Uint8Array,
): Buffer {
  const digestBytes = auth ? HASHES[auth.protocol].digestBytes : 0;
  const salt = priv ? parameters.salt : NOTHING;
  const encoded = encode((writer) =>
    writer.nested(TAG.sequence, () => {
      writer.octets(parameters.engineId);
      writer.integer(parameters.boots);
      writer.integer(parameters.time);
      writer.octets(parameters.userName);
      writer.octets(Buffer.alloc(digestBytes));
      writer.octets(salt);
    }),
  );
  const data = priv
    ? encode((writer) => writer.octets(encrypt(priv, parameters, scopedPdu)))
    : scopedPdu;
  const unencryptedLevel = auth ? 'authNoPriv' : 'noAuthNoPriv';
  const level = priv ? 'authPriv' : unencryptedLevel;
  const message = encodeV3Message({ ...header, level, securityModel: USM }, encoded, data);
  if (auth) {
    // Only the salt, with its tag and length, and the data come after the digest.
    const offset = message.length - data.length - (2 + salt.length) - digestBytes;
    message.set(digestOf(auth, message, offset), offset);
  }
  return message;
}

export function readParameters(message: V3Message): ReceivedParameters {
  const outer = new BerReader(message.bytes, ...message.parametersRange);
  const reader = outer.enter(TAG.sequence, 'the USM parameters');
  const engineId = reader.octets('the engine ID');
  const boots = reader.integer('the engine boots');
  const time = reader.integer('the engine time');
  const userName = reader.octets('the user name');
  const digest = reader.octets('the digest');
  const digestOffset = reader.offset - digest.length;
  return { engineId, boots, time, userName, digest, digestOffset, salt: reader.octets('the salt') };
}

export function isAuthentic(
  message: V3Message,
  { digest, digestOffset }: ReceivedParameters,
  auth: AuthKey,
): boolean {
  if (digest.length !== HASHES[auth.protocol].digestBytes) return false;
  return timingSafeEqual(digest, digestOf(auth, message.bytes, digestOffset));
}

export function plaintextOf(message: V3Message, parameters: UsmParameters, priv: PrivKey): Buffer {
  const reader = new BerReader(message.bytes, message.dataOffset);
  return decrypt(priv, parameters, reader.octets('the encrypted PDU'));
}

/** Reads the scoped PDU, decrypting it if the message is private. Check the digest first. */
export function reveal(
  message: V3Message,
  parameters: UsmParameters,
  priv: PrivKey | undefined,
  quirks: QuirkCode[],
): ScopedPdu {
  if (message.level !== 'authPriv') {
    return readScopedPdu(new BerReader(message.bytes, message.dataOffset), quirks);
  }
  if (!priv) throw new MibdeckError('unsupported-level');
  const plaintext = plaintextOf(message, parameters, priv);
  try {
    return readScopedPdu(new BerReader(plaintext), quirks);
  } catch (error) {
    throw hasCode(error, 'malformed-message') ? new MibdeckError('decryption-error') : error;
  }
}
