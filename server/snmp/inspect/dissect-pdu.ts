import { ERROR_STATUSES } from '@/lib/error-status';
import type { QuirkCode } from '@/lib/quirks';
import { decodeOid } from '../ber/contents';
import { BerReader } from '../ber/reader';
import { TAG, tagText } from '../ber/tags';
import { FIRST_PDU_TAG, PDU_TYPES } from '../message/pdu';
import { VALUE_TAG } from '../message/value-tags';
import { readVarbinds } from '../message/varbinds';
import type { Field } from './field';
import type { Scope } from './scope';

/** RFC 1157 §4.1.6. */
const GENERIC_TRAPS = [
  'coldStart',
  'warmStart',
  'linkDown',
  'linkUp',
  'authenticationFailure',
  'egpNeighborLoss',
  'enterpriseSpecific',
];

export function dissectPdu(scope: Scope): void {
  const tag = scope.peek();
  const type = PDU_TYPES[(tag ?? 0) - FIRST_PDU_TAG];
  if (tag !== undefined && !type) return scope.fail(`no PDU has the tag ${tagText(tag)}`);
  const field = scope.read('PDU');
  if (!field) return;
  const { outline } = scope.dissection;
  field.role = 'pdu';
  field.text = type;
  outline.pduType = type;

  scope.open(field, (pdu) => {
    if (type === 'TrapV1') dissectTrapHead(pdu);
    else dissectHead(pdu, type === 'GetBulkRequest');
    const list = pdu.read('Varbind list', TAG.sequence);
    if (!list) return;
    let count = 0;
    pdu.open(list, (varbinds) => {
      while (varbinds.peek() !== undefined) if (dissectVarbind(varbinds)) count++;
    });
    outline.varbinds = count;
    list.text = `${count} ${count === 1 ? 'varbind' : 'varbinds'}`;
  });
}

function dissectHead(pdu: Scope, isBulk: boolean): void {
  const { outline } = pdu.dissection;
  outline.requestId = pdu.integer('Request ID');
  if (isBulk) {
    pdu.integer('Non-repeaters');
    outline.maxRepetitions = pdu.integer('Maximum repetitions');
    return;
  }
  const status = pdu.integer('Error status', ERROR_STATUSES);
  if (status) outline.errorStatus = ERROR_STATUSES[status] ?? `error ${status}`;
  pdu.integer('Error index');
}

function dissectTrapHead(pdu: Scope): void {
  pdu.read('Enterprise', TAG.oid);
  pdu.read('Agent address', VALUE_TAG.IpAddress);
  pdu.integer('Generic trap', GENERIC_TRAPS);
  pdu.integer('Specific trap');
  pdu.read('Time stamp', VALUE_TAG.TimeTicks);
}

function dissectVarbind(list: Scope): Field | undefined {
  const { bytes, dissection } = list;
  const field = list.read('Varbind', TAG.sequence);
  if (!field) return undefined;

  // The engine's own reader judges a whole varbind, so that the two cannot disagree.
  const quirks: QuirkCode[] = [];
  const isWhole = field.end === field.claimedEnd;
  const [varbind] = isWhole
    ? readVarbinds(new BerReader(bytes, field.start, field.end), quirks)
    : [];
  field.meaning = varbind && { varbind };
  field.quirks = quirks.length > 0 ? quirks : varbind?.quirks;

  const readParts = (parts: Scope): void => {
    const name = parts.read('Name', TAG.oid);
    const isNamed = name && name.end === name.claimedEnd;
    const oid = varbind?.oid ?? (isNamed ? decodeOid(bytes, name.contents, name.end) : undefined);
    if (name && oid) name.meaning = { name: oid };
    dissection.outline.firstOid ??= oid;
    const value = parts.read('Value');
    if (value && varbind) value.meaning = { value: varbind };
  };
  list.open(field, readParts, true);
  return field;
}
