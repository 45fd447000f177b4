import { TAG, tagText } from '../ber/tags';
import { levelOf, REPORTABLE } from '../message/message';
import { TSM } from '../security/tsm-message';
import { USM } from '../security/usm/protect';
import { dissectPdu } from './dissect-pdu';
import { extentWithTag } from './extent';
import type { Dissection, Field } from './field';
import { Scope } from './scope';

const VERSIONS = { 0: 'v1', 1: 'v2c', 3: 'v3' };
const SECURITY_MODELS = { [USM]: 'USM', [TSM]: 'TSM' };

/** Reads any bytes as an SNMP message, as far as they are one. It never throws. */
export function dissect(bytes: Uint8Array): Dissection {
  const dissection: Dissection = { fields: [], outline: {} };
  const top = new Scope(bytes, dissection);
  const message = top.read('Message', TAG.sequence);
  top.open(message, dissectMessage);
  if (message) top.rest('Trailing bytes', ['trailing-bytes']);
  top.close('Packet');
  return dissection;
}

function dissectMessage(scope: Scope): void {
  const { outline, fields } = scope.dissection;
  const version = scope.integer('Version', VERSIONS);
  if (version === 3) {
    outline.version = '3';
    dissectV3(scope);
  } else if (version === 0 || version === 1) {
    outline.version = version === 0 ? '1' : '2c';
    setRole(scope.read('Community', TAG.octetString), 'community');
    dissectPdu(scope);
  } else if (version !== undefined) {
    scope.fail(`version ${version} is unknown`, fields.at(-1)!.start);
  }
}

/** RFC 3412 §6. */
function dissectV3(scope: Scope): void {
  let model: number | undefined;
  scope.open(scope.read('Header', TAG.sequence), (header) => {
    header.dissection.outline.messageId = header.integer('Message ID');
    header.integer('Maximum size');
    dissectFlags(header);
    model = header.integer('Security model', SECURITY_MODELS);
  });

  const parameters = scope.read('Security parameters', TAG.octetString);
  if (model === USM) {
    scope.open(parameters, (outer) =>
      outer.open(outer.read('USM parameters', TAG.sequence), dissectUsm),
    );
  } else {
    // TSM has none, and those of an unknown model may hold anything.
    setRole(parameters, 'digest');
  }
  if (scope.peek() === TAG.octetString) dissectPrivatePdu(scope);
  else dissectScopedPdu(scope);
}

function dissectFlags(header: Scope): void {
  const field = header.read('Flags', TAG.octetString);
  if (!field) return;
  const flags = header.bytes[field.contents] ?? 0;
  const level = levelOf(header.bytes.subarray(field.contents, field.end));
  if (!level) return header.fail('the flags name no security level', field.start);
  header.dissection.outline.level = level;
  field.text = `${level}${flags & REPORTABLE ? ', reportable' : ''} (${tagText(flags)})`;
}

/** RFC 3414 §2.4. */
function dissectUsm(scope: Scope): void {
  scope.read('Engine ID', TAG.octetString);
  scope.integer('Engine boots');
  scope.integer('Engine time');
  scope.read('User name', TAG.octetString);
  setRole(scope.read('Digest', TAG.octetString), 'digest');
  scope.read('Salt', TAG.octetString);
}

/** Masking puts the plaintext where its ciphertext was, so the contents may be either. */
function dissectPrivatePdu(scope: Scope): void {
  const field = scope.read('Encrypted PDU');
  if (!field) return;
  const inner = extentWithTag(scope.bytes, field.contents, TAG.sequence);
  const isPlain =
    inner &&
    inner.claimedEnd <= field.claimedEnd &&
    scope.bytes[inner.contents] === TAG.octetString;
  setRole(field, isPlain ? 'decrypted' : 'ciphertext');
  if (!isPlain) return;
  field.text = 'shown decrypted';
  scope.open(field, (plain) => {
    dissectScopedPdu(plain);
    plain.rest('Padding');
  });
}

function dissectScopedPdu(scope: Scope): void {
  scope.open(scope.read('Scoped PDU', TAG.sequence), (scoped) => {
    scoped.read('Context engine ID', TAG.octetString);
    scoped.read('Context name', TAG.octetString);
    dissectPdu(scoped);
  });
}

function setRole(field: Field | undefined, role: Field['role']): void {
  if (field) field.role = role;
}
