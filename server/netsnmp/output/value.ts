import type { Value } from '@/lib/value';
import { setBits, toHex } from '@/server/mib/octets';
import type { BaseType, Syntax } from '@/server/mib/syntax';
import type { Mib, MibNode } from '@/server/mib/tree';
import { fitsSyntax } from '@/server/mib/wire-types';
import { visibleHint, visibleLabel } from './conventions';
import { formatName } from './name';
import { formatFloat, formatHintedInteger, formatTicks, truncate } from './numbers';
import type { OutputOptions } from './options';
import { formatHex, formatOctets } from './strings';

const EXPECTED: Readonly<Partial<Record<BaseType, string>>> = {
  Integer32: 'INTEGER',
  Gauge32: 'Gauge32 or Unsigned32',
  Unsigned32: 'Gauge32 or Unsigned32',
  TimeTicks: 'Timeticks',
};

/** What follows the equals sign. `node` is the deepest node of the varbind's OID. */
export function formatValue(
  mib: Mib,
  value: Value,
  node: MibNode | undefined,
  options: OutputOptions,
): string {
  const syntax = node?.syntax;
  if (syntax && !fitsSyntax(value, syntax)) {
    const expected = EXPECTED[syntax.base] ?? syntax.base;
    return `Wrong Type (should be ${expected}): ${formatValue(mib, value, undefined, options)}`;
  }
  const units = node?.units === undefined ? '' : ` ${asBytes(node.units)}`;

  switch (value.type) {
    case 'Integer': {
      const number = truncate(value.value, true);
      const label = visibleLabel(syntax, number);
      const text = label ? `${label}(${number})` : formatHintedInteger(number, visibleHint(syntax));
      return `INTEGER: ${text}${units}`;
    }
    case 'Gauge32':
      return `Gauge32: ${formatHintedInteger(truncate(value.value, false), visibleHint(syntax))}${units}`;
    case 'Counter32':
      return `Counter32: ${truncate(value.value, false)}${units}`;
    case 'TimeTicks': {
      const ticks = truncate(value.value, false);
      return `Timeticks: (${ticks}) ${formatTicks(ticks)}${units}`;
    }
    case 'Counter64':
      return `Counter64: ${value.value}${units}`;
    case 'OctetString':
      if (syntax?.base === 'BITS') return formatBits(value.value, syntax);
      return formatOctets(value.value, visibleHint(syntax), units);
    case 'ObjectIdentifier':
      return `OID: ${formatName(mib, value.value, options)}${units}`;
    case 'IpAddress':
      if (syntax?.base !== 'NetworkAddress') return `IpAddress: ${value.value.join('.')}`;
      return `Network Address: ${toHex(value.value, ':').toUpperCase()}`;
    case 'Opaque':
      return `OPAQUE: ${formatHex(value.value)}${units}`;
    case 'OpaqueFloat':
    case 'OpaqueDouble':
      return `Opaque: Float: ${formatFloat(value.value)}${units}`;
    case 'OpaqueCounter64':
      return `Opaque: Counter64: ${value.value}${units}`;
    case 'OpaqueUnsigned64':
      return `Opaque: UInt64: ${value.value}${units}`;
    case 'OpaqueInteger64':
      return `Opaque: Int64: ${value.value}${units}`;
    case 'Null':
      return 'NULL';
    case 'Invalid':
      return 'Variable has bad type';
    case 'noSuchObject':
      return 'No Such Object available on this agent at this OID';
    case 'noSuchInstance':
      return 'No Such Instance currently exists at this OID';
    case 'endOfMibView':
      return 'No more variables left in this MIB View (It is past the end of the MIB tree)';
  }
}

function formatBits(octets: Uint8Array, syntax: Syntax): string {
  // Net-SNMP searches the names onward from its last match, so one unnamed bit hides the rest.
  let position = 0;
  const names = setBits(octets).map((bit) => {
    const { namedNumbers } = syntax;
    while (position < namedNumbers.length && namedNumbers[position]!.value !== bit) position++;
    const label = position < namedNumbers.length ? visibleLabel(syntax, bit) : undefined;
    return label ? `${label}(${bit}) ` : `${bit} `;
  });
  return `BITS: ${formatHex(octets)}${names.join('')}`;
}

function asBytes(text: string): string {
  return /[^ -~]/.test(text) ? Buffer.from(text).toString('latin1') : text;
}
