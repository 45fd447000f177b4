import { createHash } from 'node:crypto';
import { isIPv4, isIPv6 } from 'node:net';
import { hostname } from 'node:os';
import ipaddr from 'ipaddr.js';
import { OPENBSD_ENTERPRISE, type AgentConfig } from './config';
import type { Statement } from './statement';

/** What 32 bytes leave after the enterprise and the format (RFC 3411 §5). */
const DATA_BYTES = 27;
const HOST_HASH = 129;
const NAMED_FORMATS = ['ipv4', 'ipv6', 'mac', 'text', 'octets', 'hosthash', 'agentid'] as const;

export function readEngineId(statement: Statement, config: AgentConfig): void {
  const enterprise =
    statement.accept('pen') && !statement.accept('openbsd')
      ? statement.integer('openbsd or an enterprise number', 1, 2 ** 31 - 1)
      : OPENBSD_ENTERPRISE;
  config.engineId = readFormat(statement, enterprise);
}

export function hostHashEngineId(host = hostname()): Uint8Array {
  const hash = createHash('sha256').update(host).digest();
  return engineId(OPENBSD_ENTERPRISE, HOST_HASH, hash.subarray(0, DATA_BYTES));
}

function readFormat(statement: Statement, enterprise: number): Uint8Array {
  const isOpenBsd = enterprise === OPENBSD_ENTERPRISE;
  const read = (
    format: number,
    what: string,
    bytesOf: (text: string) => Buffer | false,
  ): Uint8Array =>
    engineId(
      enterprise,
      format,
      statement.value(what, (text) => bytesOf(text) || undefined),
    );
  const readOctets = (format: number): Uint8Array =>
    read(format, `1 to ${DATA_BYTES} bytes in hex`, (text) => hexBytes(text, 1, DATA_BYTES));

  if (/^\d+$/.test(statement.next?.text ?? '')) {
    const format = statement.integer("an enterprise's own format", 128, 255);
    if (isOpenBsd) statement.refuse('A numbered format needs pen with another enterprise.');
    return readOctets(format);
  }
  switch (statement.expect(...NAMED_FORMATS)) {
    case 'ipv4':
      return read(1, 'an IPv4 address', (text) => isIPv4(text) && addressBytes(text));
    case 'ipv6':
      return read(2, 'an IPv6 address', (text) => isIPv6(text) && addressBytes(text));
    case 'mac':
      return read(3, 'a MAC address, such as 00:00:5e:00:53:01', macBytes);
    case 'text':
      return read(
        4,
        `1 to ${DATA_BYTES} ASCII characters`,
        (text) => /^[ -~]+$/.test(text) && text.length <= DATA_BYTES && Buffer.from(text),
      );
    case 'octets':
      return readOctets(5);
    case 'hosthash':
      if (!isOpenBsd) statement.refuse('hosthash is only for the enterprise openbsd.');
      return hostHashEngineId(statement.next && statement.name('a host name'));
    case 'agentid': {
      // RFC 1910's form has no format byte, and its first bit is clear.
      const id = statement.value('8 bytes in hex', (text) => hexBytes(text, 8, 8) || undefined);
      return Buffer.concat([uint32(enterprise), id]);
    }
  }
}

function engineId(enterprise: number, format: number, data: Uint8Array): Uint8Array {
  return Buffer.concat([uint32(2 ** 31 + enterprise), Uint8Array.of(format), data]);
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function hexBytes(text: string, min: number, max: number): Buffer | false {
  const digits = text.replace(/^0x/i, '');
  const fits = digits.length >= 2 * min && digits.length <= 2 * max;
  return fits && /^(?:[\da-f]{2})+$/i.test(digits) && Buffer.from(digits, 'hex');
}

function addressBytes(text: string): Buffer | false {
  return ipaddr.isValid(text) && Buffer.from(ipaddr.parse(text).toByteArray());
}

function macBytes(text: string): Buffer | false {
  if (!/^[\da-f]{1,2}(?:[:-][\da-f]{1,2}){5}$/i.test(text)) return false;
  return Buffer.from(text.split(/[:-]/).map((part) => parseInt(part, 16)));
}
