import { statusNumber, type ErrorStatus } from '@/lib/error-status';
import { compareOids, type Oid } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { TAG } from '@/server/snmp/ber/tags';
import { BerWriter } from '@/server/snmp/ber/writer';
import { decodeMessage } from '@/server/snmp/message/message';
import { FIRST_PDU_TAG, PDU_TYPES, type Pdu } from '@/server/snmp/message/pdu';
import { VALUE_TAG } from '@/server/snmp/message/value-tags';
import { writeVarbind } from '@/server/snmp/message/varbinds';
import type { PackedVarbinds } from '../devices/packed';

export interface Reply {
  bytes: Uint8Array;
  /** How many the device had to look up. */
  varbinds: number;
}

interface Answer {
  /** A position in the device, or a varbind that it does not hold. */
  items: (number | Varbind)[];
  status?: ErrorStatus;
  index?: number;
}

/** The most that a message needs beside its community and varbinds. */
const ENVELOPE_BYTES = 32;

const ended = (oid: Oid): Varbind => ({ oid, value: { type: 'endOfMibView' } });

/** Answers a v1 or v2c read, under any community (RFC 3416 §4.2). */
export function reply(
  device: PackedVarbinds,
  request: Uint8Array,
  messageBytes: number,
): Reply | undefined {
  const message = decodeMessage(request);
  if (message.version === '3') return undefined;
  const { pdu, community } = message;
  if (pdu.type === 'TrapV1' || !pdu.type.startsWith('Get')) return undefined;
  const isV1 = message.version === '1';
  const room = messageBytes - ENVELOPE_BYTES - community.length;
  const isBulk = pdu.type === 'GetBulkRequest';
  let answer = isBulk ? bulk(device, pdu, room) : each(device, pdu, isV1);
  const varbinds = answer.index ?? answer.items.length;
  const bytes = (): number =>
    answer.items.reduce<number>((sum, item) => sum + size(device, item), 0);
  if (!isBulk && !answer.status && bytes() > room) {
    answer = { items: isV1 ? pdu.varbinds : [], status: 'tooBig' };
  }

  const writer = new BerWriter(messageBytes);
  writer.nested(TAG.sequence, () => {
    writer.integer(isV1 ? 0 : 1);
    writer.octets(community);
    writer.nested(FIRST_PDU_TAG + PDU_TYPES.indexOf('Response'), () => {
      writer.integer(pdu.requestId);
      writer.integer(statusNumber(answer.status ?? 'noError'));
      writer.integer(answer.index ?? 0);
      writer.nested(TAG.sequence, () => writeItems(writer, device, answer.items));
    });
  });
  return { bytes: writer.finish(), varbinds };
}

function each(device: PackedVarbinds, pdu: Pdu, isV1: boolean): Answer {
  // RFC 3584 §4.2.2: version 1 has neither exceptions nor Counter64.
  const isHidden = (at: number): boolean => isV1 && device.valueTag(at) === VALUE_TAG.Counter64;
  const items = pdu.varbinds.map(({ oid }): number | Varbind => {
    let at = device.firstAfter(oid);
    if (pdu.type === 'GetRequest') {
      const isHeld = at > 0 && compareOids(device.oid(at - 1), oid) === 0 && !isHidden(at - 1);
      return isHeld ? at - 1 : { oid, value: { type: 'noSuchObject' } };
    }
    while (at < device.count && isHidden(at)) at++;
    return at < device.count ? at : ended(oid);
  });
  const failed = isV1 ? items.findIndex((item) => typeof item !== 'number') : -1;
  return failed < 0 ? { items } : { items: pdu.varbinds, status: 'noSuchName', index: failed + 1 };
}

function bulk(device: PackedVarbinds, pdu: Pdu, room: number): Answer {
  const { errorStatus, errorIndex: repetitions } = pdu;
  const repeaters = pdu.varbinds.map(({ oid }) => ({ oid, start: device.firstAfter(oid) }));
  const nonRepeaters = repeaters.splice(0, Math.max(0, errorStatus));
  const items: Answer['items'] = [];

  const lastReached = (oid: Oid, start: number): Oid =>
    start < device.count ? device.oid(device.count - 1) : oid;

  /** Tells whether there was room. */
  function add({ oid, start }: { oid: Oid; start: number }, row: number): boolean {
    const isHeld = start + row < device.count;
    const item = isHeld ? start + row : ended(lastReached(oid, start));
    room -= size(device, item);
    if (room < 0) return false;
    items.push(item);
    return true;
  }

  let hasMore = nonRepeaters.every((cursor) => add(cursor, 0));
  for (let row = 0; hasMore && row < repetitions; row++) {
    hasMore =
      repeaters.every((cursor) => add(cursor, row)) &&
      repeaters.some(({ start }) => start + row < device.count);
  }
  return { items };
}

function size(device: PackedVarbinds, item: number | Varbind): number {
  if (typeof item === 'number') return device.size(item);
  const writer = new BerWriter();
  writeVarbind(writer, item);
  return writer.length;
}

function writeItems(writer: BerWriter, device: PackedVarbinds, items: Answer['items']): void {
  for (let at = 0; at < items.length;) {
    const first = items[at++]!;
    if (typeof first !== 'number') {
      writeVarbind(writer, first);
      continue;
    }
    let end = first + 1;
    for (; items[at] === end; at++) end++;
    writer.raw(device.slice(first, end));
  }
}
