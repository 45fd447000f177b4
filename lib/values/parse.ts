import type { ApiSyntax } from '../api/mib';
import type { ValueInput } from '../api/values';
import { LIMITS } from '../limits';
import { parseOid, type Oid } from '../oid';
import { NULL, type Value } from '../value';
import { parseInetAddress } from './addresses';
import { parseBits } from './bits';
import { parseDate } from './dates';
import { parseHinted } from './hints';
import {
  describeAddressType,
  describeSizes,
  fieldKind,
  fixedAddressType,
  hintExample,
  octetHint,
} from './kind';
import { encodeUtf8, MOST_OCTETS, parseHex } from './octets';
import { parseFloating, parseInteger } from './parse-number';
import { refuse } from './refuse';
import { settableType } from './types';

export interface ParseOptions {
  /** False lets through what the MIB forbids but the type can carry. */
  checks?: boolean;
  /** Without it, whatever could be a name gives an empty OID, so that a page can check input. */
  resolveOid?: (text: string) => Oid;
  encodeText?: (text: string) => Uint8Array;
  /** For an InetAddress: the value of its InetAddressType. */
  addressType?: number;
}

/** What a person typed, as a value to send. A type other than the MIB's sets the MIB aside. */
export function parseValue(
  { input, form, type: chosen }: ValueInput,
  declared: ApiSyntax | undefined,
  options: ParseOptions = {},
): Value {
  const type = chosen ?? settableType(declared) ?? refuse('Choose a type: no MIB gives one.');
  const syntax = type === settableType(declared) ? declared : undefined;
  const { checks = true } = options;
  const isRaw = form === 'raw';
  const text = input.trim();

  switch (type) {
    case 'Null':
      return NULL;
    case 'ObjectIdentifier':
      return { type, value: parseObjectIdentifier(text, options) };
    case 'OpaqueFloat':
    case 'OpaqueDouble':
      return parseFloating(text, type);
    case 'IpAddress': {
      const value = parseInetAddress(text, 1) ?? (isRaw ? parseHex(text) : undefined);
      const fits = value && (value.length === 4 || (isRaw && !checks));
      return fits ? { type, value } : refuse(`Enter ${describeAddressType(1)}.`);
    }
    case 'Opaque':
    case 'OctetString': {
      const value =
        isRaw || type === 'Opaque' ? readHex(text) : parseOctets(input, syntax, options);
      checkSize(value.length, checks ? syntax : undefined);
      return { type, value };
    }
    default:
      return parseInteger(text, type, syntax, { isRaw, checks });
  }
}

function parseOctets(
  input: string,
  syntax: ApiSyntax | undefined,
  options: ParseOptions,
): Uint8Array {
  const { checks = true, encodeText = encodeUtf8 } = options;
  if (!syntax) return encodeText(input);
  const text = input.trim();
  switch (fieldKind(syntax)) {
    case 'bits':
      return parseBits(text, syntax.namedNumbers, checks);
    case 'date':
      return (
        parseDate(text) ?? refuse('Enter a date that exists, such as 2030-05-26 13:30:15 +01:00.')
      );
    case 'address': {
      const type = fixedAddressType(syntax) ?? options.addressType;
      return parseInetAddress(text, type) ?? refuse(`Enter ${describeAddressType(type)}.`);
    }
    case 'hex':
      return readHex(text);
    case 'hinted': {
      const hint = octetHint(syntax);
      // A hardware address is written in many ways, and all of them are plain hex.
      const hex = /^1x[-:. ]?$/.test(hint) ? parseHex(text) : undefined;
      const typed = /\d[at]/.test(hint) ? [input, text] : [text];
      const octets = hex ?? typed.map((each) => parseHinted(hint, each, encodeText)).find(Boolean);
      return octets ?? refuse(`Write it like ${hintExample(syntax)}.`);
    }
    default:
      return encodeText(input);
  }
}

function readHex(text: string): Uint8Array {
  return parseHex(text) ?? refuse('Enter hex with two digits for each byte, such as 0a ff.');
}

function checkSize(length: number, syntax: ApiSyntax | undefined): void {
  const bytes = length === 1 ? '1 byte' : `${length} bytes`;
  const has = `This is ${length === 0 ? 'empty' : bytes}.`;
  const fits = syntax?.sizes.some(({ min, max }) => length >= Number(min) && length <= Number(max));
  if (syntax?.sizes.length && !fits) refuse(`${has} Enter ${describeSizes(syntax)}.`);
  if (length > MOST_OCTETS) refuse(`${has} SNMP allows up to ${MOST_OCTETS}.`);
}

function parseObjectIdentifier(text: string, { resolveOid }: ParseOptions): Oid {
  const malformed = 'Enter a name such as sysDescr.0, or numbers such as 1.3.6.1.';
  if (/^[\d.]*$/.test(text)) return checkArcs(parseOid(text) ?? refuse(malformed));
  if (resolveOid) return checkArcs(resolveOid(text));
  return /^\.?\w[\w-]*(?:::\w[\w-]*)?(?:[.[(].+)?$/.test(text) ? [] : refuse(malformed);
}

/** X.690 §8.19 packs the first two arcs into one number. */
function checkArcs(oid: Oid): Oid {
  const [first = 0, second = 0] = oid;
  if (first > 2) refuse('An OID starts with 0, 1 or 2.');
  if (first < 2 && second > 39) {
    refuse(`After ${first}, the second number of an OID is at most 39.`);
  }
  if (oid.length > LIMITS.typedArcs) refuse(`An OID has at most ${LIMITS.typedArcs} numbers.`);
  return oid;
}
