import type { TypeReference } from '@/server/mib/parse/ast';
import type { BaseType, NamedNumber, Range, Syntax } from '@/server/mib/syntax';

/** Each type's name in a definition (`-Td`), and in a drawing of the tree (`-Tp`). */
const TYPE_NAMES: Partial<Record<BaseType, readonly [long: string, short: string]>> = {
  INTEGER: ['INTEGER', 'INTEGER'],
  Integer32: ['Integer32', 'Integer32'],
  Unsigned32: ['Unsigned32', 'Unsigned'],
  Counter32: ['Counter32', 'Counter'],
  Counter64: ['Counter64', 'Counter64'],
  Gauge32: ['Gauge32', 'Gauge'],
  TimeTicks: ['TimeTicks', 'TimeTicks'],
  'OCTET STRING': ['OCTET STRING', 'String'],
  'OBJECT IDENTIFIER': ['OBJECT IDENTIFIER', 'ObjID'],
  BITS: ['BITS', 'BitString'],
  IpAddress: ['IpAddress', 'IpAddr'],
  NetworkAddress: ['NetworkAddress', 'NetAddr'],
  Opaque: ['Opaque', 'Opaque'],
  NULL: ['NULL', 'Null'],
};

/** An object's type as Net-SNMP sees it: its own refinements, or its nearest convention's. */
export interface VisibleType {
  long: string;
  short: string;
  convention: string | undefined;
  /** Either may be empty. */
  labels: string;
  bounds: string;
  isSized: boolean;
}

/** `written` is the object's SYNTAX, and then that of the convention which it names. */
export function visibleType(
  syntax: Syntax | undefined,
  written: readonly (TypeReference | undefined)[],
): VisibleType | undefined {
  const names = syntax && TYPE_NAMES[syntax.base];
  if (!names) return undefined;
  const { base, conventions } = syntax;
  const bounds = written.map((type) => type?.sizes ?? type?.ranges).find(Boolean) ?? [];
  const namedNumbers = written.map((type) => type?.namedNumbers).find(Boolean) ?? [];
  const labels = namedNumbers.map(labelText).join(', ');
  return {
    long: names[0],
    short: base === 'INTEGER' && labels ? 'EnumVal' : names[1],
    convention: conventions[0]?.name,
    labels,
    bounds: bounds.map((range) => rangeText(range, base)).join(' | '),
    isSized: base === 'OCTET STRING' || base === 'Opaque',
  };
}

function labelText({ name, value }: NamedNumber): string {
  return `${name}(${value})`;
}

/** Net-SNMP holds a bound in 32 bits. */
function rangeText({ min, max }: Range, base: BaseType): string {
  const isSigned = base === 'INTEGER' || base === 'Integer32';
  const [low, high] = [min, max].map((bound) =>
    isSigned ? Number(bound) | 0 : Number(bound) >>> 0,
  );
  return low === high ? `${low}` : `${low}..${high}`;
}
