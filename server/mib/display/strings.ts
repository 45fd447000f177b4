import { applyOctetHint, parseOctetHint, type OctetFormat } from '../hints';
import { setBits, toHex, toUnsigned } from '../octets';
import { labelOf, type Syntax } from '../syntax';
import { describeAddress } from './addresses';
import { readText } from './text';
import { describeDate } from './time';

const TEXT_HINT = /^\d+[at]$/;

export function describeOctets(octets: Uint8Array, syntax: Syntax | undefined): string {
  return (
    describeStructured(octets, syntax) ?? readDeclaredText(octets, syntax) ?? toHex(octets, ' ')
  );
}

/** Octets whose type says that they are something other than plain text. */
export function describeStructured(
  octets: Uint8Array,
  syntax: Syntax | undefined,
): string | undefined {
  if (!syntax) return undefined;
  if (syntax.base === 'BITS') {
    return listed(setBits(octets).map((bit) => labelOf(syntax, bit) ?? `bit ${bit}`));
  }
  for (const { name } of syntax.conventions) {
    switch (name) {
      case 'DateAndTime':
        return describeDate(octets) ?? readText(octets, false) ?? toHex(octets, ' ');
      case 'MacAddress':
      case 'PhysAddress':
      case 'BridgeId':
        return toHex(octets, ':');
      case 'PortList':
        return listed(runs(setBits(octets).map((bit) => bit + 1)));
      case 'InetAddress':
        // Its type is in another object. A host name is the only kind that reads as one.
        return looksLikeHostName(octets) ? undefined : describeAddress(octets);
      case 'InetAddressIPv6':
      case 'InetAddressIPv6z':
      case 'Ipv6Address':
        return describeAddress(octets);
    }
  }
  const hint = syntax.displayHint;
  const formats = hint === undefined || TEXT_HINT.test(hint) ? undefined : parseOctetHint(hint);
  return formats && applyOctetHint(formats, octets, describeField);
}

export function readDeclaredText(octets: Uint8Array, syntax?: Syntax): string | undefined {
  const hint = syntax?.displayHint;
  return readText(octets, hint ? TEXT_HINT.test(hint) : syntax?.name === 'DisplayString');
}

function describeField(field: Uint8Array, { format }: OctetFormat): string | undefined {
  if (format === 'x') return toHex(field, '');
  if (format === 'a' || format === 't') return readText(field, true);
  return field.length === 0 ? '' : toUnsigned(field).toString(format === 'd' ? 10 : 8);
}

function looksLikeHostName(octets: Uint8Array): boolean {
  return octets.length > 4 && /^[\w.-]+$/.test(readText(octets, false) ?? '');
}

function listed(items: string[]): string {
  return items.length > 0 ? items.join(', ') : 'none';
}

/** 1, 2, 3, 7 becomes 1-3, 7. */
function runs(numbers: number[]): string[] {
  const found: string[] = [];
  for (let first = 0, last = 0; first < numbers.length; first = ++last) {
    while (numbers[last + 1] === numbers[last]! + 1) last++;
    found.push(first === last ? String(numbers[first]) : `${numbers[first]}-${numbers[last]}`);
  }
  return found;
}
