import { labelOf, type Syntax } from '@/server/mib/syntax';

// Net-SNMP looks only at the type that an object names. What that type inherits is lost to it.

export function visibleHint(syntax: Syntax | undefined): string | undefined {
  return syntax?.conventions[0]?.displayHint;
}

export function visibleLabel(
  syntax: Syntax | undefined,
  value: number | bigint,
): string | undefined {
  const label = labelOf(syntax, value);
  if (!syntax || label === undefined) return undefined;
  const origin = syntax.conventions.findIndex((each) => each.namedNumbers === syntax.namedNumbers);
  return origin > 0 ? undefined : label;
}
