import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { MibdeckError } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { parseOid } from '@/lib/oid';
import type { Value, Varbind } from '@/lib/value';
import { isEncodable } from '@/server/snmp/ber/contents';
import { encode } from '@/server/snmp/ber/writer';
import { readValue } from '@/server/snmp/message/read-value';
import { VALUE_TAG } from '@/server/snmp/message/value-tags';

/** Reads a recording, plain or gzipped. */
export function readSnmprec(path: string): Varbind[] {
  const bytes = readFileSync(path);
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  return parseSnmprec(
    isGzip ? gunzipSync(bytes, { maxOutputLength: LIMITS.recordingBytes }) : bytes,
  );
}

/** Parses snmpsim's format: a line of `OID|tag|value` for each varbind, in hex if the tag ends in x. */
export function parseSnmprec(bytes: Buffer): Varbind[] {
  const varbinds: Varbind[] = [];
  asByteString(bytes)
    .split(/\r\n?|\n/)
    .forEach((line, position) => {
      if (/^\s*(#|$)/.test(line) || line === '\x1a') return;
      const refuse = (reason: string): never => {
        throw new MibdeckError('bad-recording', { line: position + 1, reason });
      };
      const [, name = '', tag, form, plugin, text = ''] =
        /^\s*([^|\s]*)\s*\|\s*(\d+)([xX]?)(:[^|]*)?\s*\|(.*)$/s.exec(line) ??
        refuse('it is not OID|tag|value');
      const oid = parseOid(name);
      if (!oid || !isEncodable(oid)) return refuse(`"${name}" is not a numeric OID`);
      const written = plugin ? pluginValue(text) : { text, isHex: form !== '' };
      const value = parseValue(Number(tag), written.text, written.isHex);
      varbinds.push({ oid, value: value ?? refuse(`the value does not suit tag ${tag}`) });
    });
  if (varbinds.length === 0) throw new MibdeckError('empty-recording');
  return varbinds;
}

/** One character for each byte, so that a device's text survives in any character set. */
function asByteString(bytes: Buffer): string {
  const mark = bytes.toString('hex', 0, 3);
  const utf16 = { fffe: 'utf-16le', feff: 'utf-16be' }[mark.slice(0, 4)];
  if (utf16) return Buffer.from(new TextDecoder(utf16).decode(bytes)).toString('latin1');
  return bytes.toString('latin1', mark === 'efbbbf' ? 3 : 0);
}

/** A plug-in's settings stand in place of the value. Its starting value is served. */
function pluginValue(settings: string): { text: string; isHex: boolean } {
  const [, key, text = '0'] = /(?:^|,)(hexvalue|value|initial)=([^,]*)/.exec(settings) ?? [];
  return { text, isHex: key === 'hexvalue' };
}

function parseValue(tag: number, text: string, isHex: boolean): Value | undefined {
  const fromContents = (bytes: Buffer): Value => readValue(tag, bytes, 0, bytes.length, []);
  const word = text.trim();
  if (tag > 0xff) return undefined;
  if (isHex) {
    const bytes = Buffer.from(word, 'hex');
    return bytes.length * 2 === word.length ? fromContents(bytes) : undefined;
  }
  switch (tag) {
    case VALUE_TAG.Integer:
    case VALUE_TAG.Counter32:
    case VALUE_TAG.Gauge32:
    case VALUE_TAG.TimeTicks:
    case VALUE_TAG.Counter64:
      if (!(tag === VALUE_TAG.Integer ? /^-?\d{1,40}$/ : /^\d{1,40}$/).test(word)) return undefined;
      return fromContents(encode((writer) => writer.integerContents(BigInt(word))));
    case VALUE_TAG.ObjectIdentifier: {
      const oid = parseOid(word);
      return oid && isEncodable(oid) ? { type: 'ObjectIdentifier', value: oid } : undefined;
    }
    case VALUE_TAG.IpAddress: {
      // snmpsim writes the four bytes themselves when all are printable.
      if (text.length === 4) return fromContents(Buffer.from(text, 'latin1'));
      const parts = parseOid(word);
      const isAddress = parts?.length === 4 && parts.every((part) => part < 256);
      return isAddress ? fromContents(Buffer.from(parts)) : undefined;
    }
    default:
      return fromContents(Buffer.from(text, 'latin1'));
  }
}
