import { TAG } from '../ber/tags';
import { encode } from '../ber/writer';
import { extentWithTag, messageAt, readExtent, startsPdu } from './extent';
import type { Dissection, Range } from './field';
import { SECRET_OBJECTS } from './secret-objects';

/** So many bytes of a community in a row are taken for a piece of it. */
const PIECE_BYTES = 4;

/** Where a community may begin, for any length of the tags before it. */
const HEAD = { start: 4, end: 16 };
const SHORTEST_TEXT = 3;

/** RFC 3414 §6 and §7, and RFC 7860 §4. */
const DIGEST_LENGTHS = [12, 16, 24, 32, 48];
const SALT_LENGTHS = [0, 8];

/**
 * Finds secrets where a packet's structure cannot be trusted. Each search relies on a different
 * part being intact, and none passes over a byte more than a few times.
 */
export function* straySecrets(
  bytes: Buffer,
  dissection: Dissection,
  communities: readonly Buffer[],
): Generator<Range> {
  for (const community of communities) yield* piecesOf(community, bytes);
  yield* communitiesAfterVersions(bytes);
  yield* textBeforePdus(bytes, dissection);
  yield* textAtHead(bytes, dissection);
  yield* digests(bytes, dissection);
  yield* restOfUsm(dissection);
  yield* valuesOfSecretObjects(bytes);
}

function* piecesOf(community: Buffer, bytes: Buffer): Generator<Range> {
  const size = Math.min(community.length, PIECE_BYTES);
  if (size === 0) return;
  const pieces = new Set<number>();
  for (let at = 0; at + size <= community.length; at++) pieces.add(community.readUIntBE(at, size));
  for (let at = 0; at + size <= bytes.length; at++) {
    if (pieces.has(bytes.readUIntBE(at, size))) yield [at, at + size];
  }
}

function* communitiesAfterVersions(bytes: Buffer): Generator<Range> {
  for (let at = 0; at < bytes.length; at++) {
    const message = messageAt(bytes, at);
    const community = message && extentWithTag(bytes, message.contents + 3, TAG.octetString);
    if (!community) continue;
    yield [community.contents, community.end];
    at = community.end - 1;
  }
}

/** Text in any encoding. The length of an octet string may look like it, and is not. */
function isText(bytes: Buffer, at: number): boolean {
  return (bytes[at] ?? 0) >= 0x20 && bytes[at - 1] !== TAG.octetString;
}

function* textBeforePdus(bytes: Buffer, { fields }: Dissection): Generator<Range> {
  const understood = fields.find(({ role }) => role === 'pdu')?.start;
  for (let at = 0, start = 0; at < bytes.length; at++) {
    if (at !== understood && startsPdu(bytes, at)) {
      yield [start, at];
      start = at;
    }
    if (!isText(bytes, at)) start = at + 1;
  }
}

function* textAtHead(bytes: Buffer, { fields, outline }: Dissection): Generator<Range> {
  const resemblesSnmp = bytes[0] === TAG.sequence || bytes.subarray(0, 8).includes(TAG.integer);
  if (!resemblesSnmp || outline.messageId !== undefined) return;
  const next = fields[fields.findIndex(({ role }) => role === 'community') + 1];
  // A community has its true length if the element after it fills the message.
  if (next && next.depth > 0 && next.claimedEnd === fields[0]?.claimedEnd) return;

  for (let start = HEAD.start, end = start; start < HEAD.end; start = ++end) {
    while (isText(bytes, end) && !startsPdu(bytes, end)) end++;
    if (end - start >= SHORTEST_TEXT) yield [start, end];
  }
}

/** A digest is known by its length and by the salt after it. Ciphertext follows a salt. */
function* digests(bytes: Buffer, { fields }: Dissection): Generator<Range> {
  const opened = fields.find(({ role }) => role === 'decrypted')?.start;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== TAG.octetString || !DIGEST_LENGTHS.includes(bytes[at + 1]!)) continue;
    const salt = extentWithTag(bytes, at + 2 + bytes[at + 1]!, TAG.octetString);
    if (!salt || !SALT_LENGTHS.includes(salt.claimedEnd - salt.contents)) continue;
    const data = readExtent(bytes, salt.end);
    if ('reason' in data || (data.tag !== TAG.octetString && data.tag !== TAG.sequence)) continue;
    yield [at + 2, salt.start];
    if (data.tag !== TAG.octetString || data.start === opened) continue;
    yield [data.contents, data.end];
    at = data.end - 1;
  }
}

/** Where the digest's own tag or length is damaged, all that follows them goes. */
function* restOfUsm({ fields }: Dissection): Generator<Range> {
  const [usm, user, salt] = ['USM parameters', 'User name', 'Salt'].map((name) =>
    fields.find(({ label }) => label === name),
  );
  if (usm && user && salt?.claimedEnd !== usm.claimedEnd) yield [user.end + 2, usm.end];
}

function* valuesOfSecretObjects(bytes: Buffer): Generator<Range> {
  for (const object of SECRET_OBJECTS) {
    const prefix = encode((writer) => writer.oidContents(object));
    for (let at = bytes.indexOf(prefix); at >= 0;) {
      const value = readExtent(bytes, at + Math.max(bytes[at - 1] ?? 0, prefix.length));
      if (!('reason' in value)) yield [value.contents, value.end];
      at = bytes.indexOf(prefix, 'reason' in value ? at + 1 : value.end);
    }
  }
}
