import type { Value } from '@/lib/value';
import { setBits } from '@/lib/values/bits';
import { toHex } from '@/lib/values/octets';
import type { BaseType, Syntax } from '@/server/mib/syntax';
import type { Mib, MibNode } from '@/server/mib/tree';
import { fitsSyntax } from '@/server/mib/wire-types';
import { visibleHint, visibleLabel } from './conventions';
import { formatFloat } from './float';
import { formatName } from './name';
import { formatHintedInteger, formatTicks, truncate } from './numbers';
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
    const remark = options.keepEquals ? '' : `Wrong Type (should be ${expected}): `;
    return remark + formatValue(mib, value, undefined, options);
  }
  const units = node?.units === undefined || options.noUnits ? '' : ` ${asBytes(node.units)}`;
  const { quick } = options;
  const hint = options.ignoreHints ? undefined : visibleHint(syntax);

  switch (value.type) {
    case 'Integer': {
      const number = truncate(value.value, true);
      const label = options.numericEnums ? undefined : visibleLabel(syntax, number);
      if (label && quick) return label + units;
      const text = label ? `${label}(${number})` : formatHintedInteger(number, hint);
      return typed('INTEGER', `${text}${units}`, options);
    }
    case 'Gauge32':
      return typed(
        'Gauge32',
        `${formatHintedInteger(truncate(value.value, false), hint)}${units}`,
        options,
      );
    case 'Counter32':
      return typed('Counter32', `${truncate(value.value, false)}${units}`, options);
    case 'TimeTicks': {
      const ticks = truncate(value.value, false);
      if (options.numericTicks) return String(ticks);
      if (quick) return formatTicks(ticks, quick) + units;
      return `Timeticks: (${ticks}) ${formatTicks(ticks)}${units}`;
    }
    case 'Counter64':
      return typed('Counter64', `${value.value}${units}`, options);
    case 'OctetString':
      if (syntax?.base === 'BITS') {
        return quick
          ? `"${formatHex(value.value, options)}"`
          : formatBits(value.value, syntax, options);
      }
      return formatOctets(value.value, hint, units, options);
    case 'ObjectIdentifier':
      return typed('OID', `${formatName(mib, value.value, options)}${units}`, options);
    case 'IpAddress':
      if (syntax?.base !== 'NetworkAddress') {
        return typed('IpAddress', value.value.join('.'), options);
      }
      return typed('Network Address', toHex(value.value, ':').toUpperCase(), options);
    case 'Opaque':
      return typed('OPAQUE', `${formatHex(value.value, options)}${units}`, options);
    case 'OpaqueFloat':
    case 'OpaqueDouble':
      return typed(
        'Opaque: Float',
        `${formatFloat(value.value, options.precision)}${units}`,
        options,
      );
    case 'OpaqueCounter64':
      return typed('Opaque: Counter64', `${value.value}${units}`, options);
    case 'OpaqueUnsigned64':
      return typed('Opaque: UInt64', `${value.value}${units}`, options);
    case 'OpaqueInteger64':
      return typed('Opaque: Int64', `${value.value}${units}`, options);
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

function typed(type: string, text: string, { quick }: OutputOptions): string {
  return quick ? text : `${type}: ${text}`;
}

function formatBits(octets: Uint8Array, syntax: Syntax, options: OutputOptions): string {
  // Net-SNMP searches the names onward from its last match, so one unnamed bit hides the rest.
  let position = 0;
  const names = setBits(octets).map((bit) => {
    const { namedNumbers } = syntax;
    while (position < namedNumbers.length && namedNumbers[position]!.value !== bit) position++;
    const label =
      position < namedNumbers.length && !options.numericEnums
        ? visibleLabel(syntax, bit)
        : undefined;
    return label ? `${label}(${bit}) ` : `${bit} `;
  });
  return `BITS: ${formatHex(octets, options)}${names.join('')}`;
}

function asBytes(text: string): string {
  return /[^ -~]/.test(text) ? Buffer.from(text).toString('latin1') : text;
}
