import { isWithin } from '@/lib/oid';
import type { QuirkCode } from '@/lib/quirks';
import type { Packet } from '../observer';
import { dissect } from './dissect';
import type { Dissection, Field, Range } from './field';
import { UNNAMED } from './scope';
import { SECRET_OBJECTS } from './secret-objects';
import { straySecrets } from './stray-secrets';

const MASK = '*'.charCodeAt(0);

/** After one of these, some bytes have no known meaning. */
const FRAMING_QUIRKS: readonly QuirkCode[] = [
  'trailing-bytes',
  'unreadable-varbind',
  'malformed-value',
  'overlong-value',
];

/** A packet that is safe to store and to show. It has the length and layout of the original. */
export interface MaskedPacket {
  bytes: Uint8Array;
  /** In order, and apart from each other. */
  masks: Range[];
}

/**
 * Puts the plaintext in place of its ciphertext, and stars in place of each secret. Ciphertext
 * without a plaintext goes too: like a digest, it lets a pass phrase be guessed offline.
 * `communities` are found even where nothing around them looks like SNMP.
 */
export function maskPacket(
  { bytes: original, plaintext }: Pick<Packet, 'bytes' | 'plaintext'>,
  communities: readonly string[] = [],
): MaskedPacket {
  const bytes = Buffer.from(original);
  let dissection = dissect(bytes);
  const sealed = dissection.fields.find(({ role }) => role === 'ciphertext');
  if (sealed && plaintext) {
    const { contents, end } = sealed;
    bytes.fill(0, contents, end).set(plaintext.subarray(0, end - contents), contents);
    dissection = dissect(bytes);
  }

  const known = communities.map((community) => Buffer.from(community));
  const hidden = new Uint8Array(bytes.length);
  for (const field of dissection.fields) {
    if (isSecret(field, bytes, known)) hidden.fill(1, field.contents, field.end);
  }
  // A sound message is not searched: stars in the midst of a known value would spell the secret.
  if (!isSound(dissection)) {
    for (const [start, end] of straySecrets(bytes, dissection, known)) hidden.fill(1, start, end);
  }

  const masks = runsOf(hidden);
  for (const [start, end] of masks) bytes.fill(MASK, start, end);
  return { bytes, masks };
}

function isSecret(field: Field, bytes: Buffer, known: readonly Buffer[]): boolean {
  const { role, meaning, contents, end } = field;
  if (role === 'community' || role === 'digest' || role === 'ciphertext') return true;
  if (!meaning || !('value' in meaning)) return false;
  const { oid, value } = meaning.value;
  if (SECRET_OBJECTS.some((object) => isWithin(oid, object))) return true;
  const octets = bytes.subarray(contents, end);
  return value.type === 'OctetString' && known.some((community) => community.equals(octets));
}

function isSound({ fault, fields }: Dissection): boolean {
  const isLoose = ({ label, quirks }: Field): boolean =>
    label === UNNAMED || (quirks?.some((quirk) => FRAMING_QUIRKS.includes(quirk)) ?? false);
  return !fault && !fields.some(isLoose);
}

function runsOf(flags: Uint8Array): Range[] {
  const runs: Range[] = [];
  for (let start = flags.indexOf(1); start >= 0;) {
    const end = flags.indexOf(0, start);
    runs.push([start, end < 0 ? flags.length : end]);
    start = end < 0 ? -1 : flags.indexOf(1, end);
  }
  return runs;
}
