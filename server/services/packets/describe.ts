import type { PacketContents, PacketField, PacketSummary } from '@/lib/api/packets';
import { formatOid, type Oid } from '@/lib/oid';
import { NULL, type Varbind } from '@/lib/value';
import { toHex } from '@/lib/values/octets';
import { describeVarbind } from '@/server/mib/display/describe';
import { describeValue } from '@/server/mib/display/value';
import type { Mib } from '@/server/mib/tree';
import { CONSTRUCTED, TAG, tagText } from '@/server/snmp/ber/tags';
import { dissect } from '@/server/snmp/inspect/dissect';
import type { Field } from '@/server/snmp/inspect/field';
import type { MaskedPacket } from '@/server/snmp/inspect/mask';
import { FIRST_PDU_TAG, PDU_TYPES } from '@/server/snmp/message/pdu';
import { readValue } from '@/server/snmp/message/read-value';
import { VALUE_TAG } from '@/server/snmp/message/value-tags';
import { REPORT_NAMES } from './report-names';

const TYPE_NAMES: ReadonlyMap<number, string> = new Map([
  [TAG.sequence, 'Sequence'],
  ...Object.entries(VALUE_TAG).map(([name, tag]) => [tag, name] as const),
  ...PDU_TYPES.map((_, number) => [FIRST_PDU_TAG + number, `Context ${number}`] as const),
]);

type Words = Pick<PacketField, 'value' | 'raw' | 'masked' | 'quirks'>;

/** Like all else that is shown, it is read from the masked bytes, so it cannot quote a secret. */
export function summarise(mib: Mib, { bytes }: MaskedPacket): Omit<PacketSummary, 'number'> {
  const { outline, fault } = dissect(bytes);
  const { messageId, requestId, firstOid, ...rest } = outline;
  const id = messageId ?? requestId;
  return { size: bytes.length, ...rest, id, firstOid: firstOid && nameOf(mib, firstOid), fault };
}

export function describeContents(mib: Mib, { bytes, masks }: MaskedPacket): PacketContents {
  const hidden = new Uint8Array(bytes.length);
  for (const [start, end] of masks) hidden.fill(1, start, end);
  const fields = dissect(bytes).fields.map((field) => {
    const { depth, label, tag, start, contents, end } = field;
    const type = tag === undefined ? undefined : (TYPE_NAMES.get(tag) ?? `Tag ${tagText(tag)}`);
    const isMasked = hidden.subarray(contents, end).includes(1);
    return { depth, label, type, start, contents, end, ...wordsFor(mib, bytes, field, isMasked) };
  });
  return {
    hex: Buffer.from(bytes).toString('hex'),
    masks: masks.map(([start, end]) => [start, end]),
    fields,
  };
}

function wordsFor(mib: Mib, bytes: Uint8Array, field: Field, isMasked: boolean): Words {
  const { meaning, text, opened, role } = field;
  const quirks = field.quirks && [...field.quirks];
  if (meaning && 'varbind' in meaning) {
    return { ...describeBinding(mib, meaning.varbind, isMasked), raw: undefined };
  }
  if (opened) return { value: text ?? '', quirks };
  if (isMasked) {
    const value = role === 'ciphertext' ? 'masked, as it could not be decrypted' : 'masked';
    return { value, masked: true, quirks };
  }
  if (!meaning) return { value: text ?? describeBare(mib, bytes, field), quirks };
  if ('name' in meaning) return { value: nameOf(mib, meaning.name), raw: formatOid(meaning.name) };
  const { value, raw } = describeVarbind(mib, meaning.value);
  const isOctets = meaning.value.value.type === 'OctetString';
  return { value, raw: isOctets || raw === value || raw === '' ? undefined : raw };
}

function describeBinding(mib: Mib, varbind: Varbind, isMasked: boolean): Words {
  const { value, quirks } = describeVarbind(mib, varbind);
  const name = nameOf(mib, varbind.oid);
  if (varbind.value.type === 'Null') return { value: name, quirks: varbind.quirks?.slice() };
  return { value: `${name} = ${isMasked ? 'masked' : value}`, quirks };
}

function describeBare(mib: Mib, bytes: Uint8Array, field: Field): string {
  const { tag, contents, end, claimedEnd } = field;
  if (tag !== undefined && tag & CONSTRUCTED) return '';
  // Part of a number or an OID would read as another, but part of a text is still that text.
  if (tag === undefined || (end < claimedEnd && tag !== TAG.octetString)) {
    return toHex(bytes.subarray(contents, end), ' ');
  }
  return describeValue(mib, readValue(tag, bytes, contents, end, []), undefined);
}

function nameOf(mib: Mib, oid: Oid): string {
  const row = describeVarbind(mib, { oid, value: NULL });
  const named = row.name ? [row.name, row.index].filter(Boolean).join('.') : row.oid;
  return REPORT_NAMES[row.oid] ?? named;
}
