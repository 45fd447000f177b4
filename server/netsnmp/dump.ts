import { maskPacket } from '@/server/snmp/inspect/mask';
import type { Packet } from '@/server/snmp/observer';

const LINE_BYTES = 16;
const GROUP_BYTES = 4;
const HEX_COLUMNS = 54;

/**
 * The lines that Net-SNMP's -d prints for a packet, blank ones included, but decrypted and with
 * stars for its secrets. Given the `communities` in use, it finds them in any packet.
 */
export function formatPacket(packet: Packet, communities: readonly string[] = []): string[] {
  const { bytes } = maskPacket(packet, communities);
  const lines = [
    '',
    packet.direction === 'sent'
      ? `Sending ${bytes.length} bytes to ${packet.peer}`
      : `Received ${bytes.length} byte packet from ${packet.peer}`,
  ];
  for (let at = 0; at < bytes.length; at += LINE_BYTES) {
    lines.push(formatLine(at, [...bytes.subarray(at, at + LINE_BYTES)]));
  }
  return [...lines, ''];
}

function formatLine(offset: number, bytes: number[]): string {
  const hex = bytes.map(
    (byte, at) =>
      byte.toString(16).toUpperCase().padStart(2, '0') + ((at + 1) % GROUP_BYTES ? ' ' : '  '),
  );
  const text = bytes.map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.'));
  return `${String(offset).padStart(4, '0')}: ${hex.join('').padEnd(HEX_COLUMNS)}${text.join('')}`;
}
