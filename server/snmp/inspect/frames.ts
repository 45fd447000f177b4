import ipaddr from 'ipaddr.js';
import { messageAt } from './extent';

/** A message within captured bytes. */
export interface Payload {
  start: number;
  end: number;
  /** Known if there was an IP header. */
  route?: { from: string; to: string };
}

interface Datagram {
  protocol: number;
  start: number;
  end: number;
  from: string;
  to: string;
}

const TCP = 6;
const UDP = 17;
const IP_ETHER_TYPES = [0x0800, 0x86dd];
const VLAN_ETHER_TYPES = [0x8100, 0x88a8, 0x9100];
/** Hop-by-hop options, routing, fragment and destination options (RFC 8200 §4). */
const IPV6_EXTENSIONS = [0, 43, 44, 60];
/** How far a message is looked for behind headers of an unknown kind. */
const UNKNOWN_HEADER_BYTES = 128;

const uint16 = (bytes: Uint8Array, at: number): number =>
  ((bytes[at] ?? 0) << 8) | (bytes[at + 1] ?? 0);

/**
 * Finds the messages in a capture: bare or in frames, one or several in a row. Bytes that are
 * neither count as a message, so that the dissector can say what is wrong with them.
 */
export function* findPayloads(bytes: Uint8Array): Generator<Payload> {
  let frame = messageAt(bytes, 0) ? undefined : readFrame(bytes, 0);
  if (!frame) yield* splitMessages(bytes, { start: firstMessage(bytes), end: bytes.length });
  for (; frame; frame = readFrame(bytes, frame.end)) yield* splitMessages(bytes, frame);
}

function firstMessage(bytes: Uint8Array): number {
  for (let at = 0; at < UNKNOWN_HEADER_BYTES; at++) if (messageAt(bytes, at)) return at;
  return 0;
}

function* splitMessages(bytes: Uint8Array, { start, end, route }: Payload): Generator<Payload> {
  while (start < end) {
    const next = messageAt(bytes, start)?.end ?? end;
    const stop = next < end && messageAt(bytes, next) ? next : end;
    yield { start, end: stop, route };
    start = stop;
  }
}

function readFrame(bytes: Uint8Array, start: number): Payload | undefined {
  for (const at of ipOffsets(bytes, start)) {
    const datagram = readIpv4(bytes, at) ?? readIpv6(bytes, at);
    const payload = datagram && readSegment(bytes, datagram);
    if (payload) return payload;
  }
  return undefined;
}

/** Where IP begins in Ethernet, in Linux's two cooked captures, in BSD loopback, and bare. */
function* ipOffsets(bytes: Uint8Array, start: number): Generator<number> {
  let type = start + 12;
  while (VLAN_ETHER_TYPES.includes(uint16(bytes, type))) type += 4;
  if (IP_ETHER_TYPES.includes(uint16(bytes, type))) yield type + 2;
  if (IP_ETHER_TYPES.includes(uint16(bytes, start + 14))) yield start + 16;
  if (IP_ETHER_TYPES.includes(uint16(bytes, start))) yield start + 20;
  if (uint16(bytes, start + 1) === 0) yield start + 4;
  yield start;
}

function readIpv4(bytes: Uint8Array, at: number): Datagram | undefined {
  const first = bytes[at] ?? 0;
  const start = at + 4 * (first & 0xf);
  if (first >> 4 !== 4 || start < at + 20 || start > bytes.length) return undefined;
  // Segmentation offload leaves the length at zero.
  const end = Math.min(at + (uint16(bytes, at + 2) || Infinity), bytes.length);
  const address = (offset: number): string => bytes.subarray(offset, offset + 4).join('.');
  return { protocol: bytes[at + 9]!, start, end, from: address(at + 12), to: address(at + 16) };
}

function readIpv6(bytes: Uint8Array, at: number): Datagram | undefined {
  let start = at + 40;
  if (start > bytes.length || bytes[at]! >> 4 !== 6) return undefined;
  const end = Math.min(start + uint16(bytes, at + 4), bytes.length);
  let protocol = bytes[at + 6]!;
  while (IPV6_EXTENSIONS.includes(protocol) && start + 8 <= end) {
    protocol = bytes[start]!;
    start += 8 * (bytes[start + 1]! + 1);
  }
  const address = (offset: number): string =>
    `[${ipaddr.fromByteArray([...bytes.subarray(offset, offset + 16)]).toString()}]`;
  return { protocol, start, end, from: address(at + 8), to: address(at + 24) };
}

function readSegment(bytes: Uint8Array, datagram: Datagram): Payload | undefined {
  const { start, end, from, to } = datagram;
  const header = segmentHeaderBytes(bytes, datagram);
  if (header === 0 || start + header > end) return undefined;
  const route = {
    from: `${from}:${uint16(bytes, start)}`,
    to: `${to}:${uint16(bytes, start + 2)}`,
  };
  return { start: start + header, end, route };
}

/** 0 for a protocol that does not carry SNMP. */
function segmentHeaderBytes(bytes: Uint8Array, { protocol, start }: Datagram): number {
  if (protocol === TCP) return 4 * ((bytes[start + 12] ?? 0) >> 4);
  return protocol === UDP ? 8 : 0;
}
