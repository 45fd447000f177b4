import type { ApiSyntax } from '../api/mib';
import type { Value } from '../value';
import { countOf } from '../words';
import { parseIntegerHinted, placesOf } from './integer-hints';
import { describeRanges, either, fieldKind } from './kind';
import { findLabel } from './labels';
import { refuse } from './refuse';
import { INTEGER_BOUNDS, type IntegerType } from './types';

const LABELS_LISTED = 8;

export function parseInteger(
  text: string,
  type: IntegerType,
  syntax: ApiSyntax | undefined,
  { isRaw, checks }: { isRaw: boolean; checks: boolean },
): Value {
  const hint = isRaw ? 'd' : (syntax?.displayHint ?? 'd');
  const named = syntax?.namedNumbers ?? [];
  const label = findLabel(fieldKind(syntax) === 'truth' ? truthLabel(text) : text, named);
  const value = label === undefined ? parseIntegerHinted(hint, text) : BigInt(label);

  if (named.length > 0) {
    const isNamed = named.some((entry) => BigInt(entry.value) === value);
    if (value === undefined || (checks && !isNamed)) refuse(describeChoice(named));
  }
  const shown = syntax && { ...syntax, displayHint: hint, ranges: checks ? syntax.ranges : [] };
  if (value === undefined) refuse(`Enter ${describeDigits(hint)}: ${describeRanges(type, shown)}.`);
  const holds = ({ min, max }: Record<'min' | 'max', string | bigint>): boolean =>
    value >= BigInt(min) && value <= BigInt(max);
  if (!holds(INTEGER_BOUNDS[type]) || (shown?.ranges.length && !shown.ranges.some(holds))) {
    refuse(`Out of range. Enter ${describeRanges(type, shown)}.`);
  }
  return integerValue(type, value);
}

export function integerValue(type: IntegerType, value: bigint): Value {
  switch (type) {
    case 'Integer':
    case 'Gauge32':
    case 'Counter32':
    case 'TimeTicks':
      return { type, value: Number.isSafeInteger(Number(value)) ? Number(value) : value };
    default:
      return { type, value };
  }
}

export function parseFloating(text: string, type: 'OpaqueFloat' | 'OpaqueDouble'): Value {
  if (!/^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(text)) {
    refuse('Enter a number, such as 1.5.');
  }
  const value = type === 'OpaqueFloat' ? Math.fround(Number(text)) : Number(text);
  return Number.isFinite(value)
    ? { type, value }
    : refuse('This number is too large for its type.');
}

/** The fewest digits that still give the same 32-bit float. */
export function describeFloat(value: number): string {
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

function truthLabel(text: string): string {
  if (/^(?:yes|on)$/i.test(text)) return 'true';
  return /^(?:no|off)$/i.test(text) ? 'false' : text;
}

function describeChoice(named: ApiSyntax['namedNumbers']): string {
  const labels = named.slice(0, LABELS_LISTED).map(({ name, value }) => `${name}(${value})`);
  if (named.length > LABELS_LISTED) labels.push(`one of ${named.length - LABELS_LISTED} more`);
  return `Choose ${either(labels)}.`;
}

function describeDigits(hint: string): string {
  const places = placesOf(hint);
  if (places > 0) return `a number with at most ${countOf(places, 'decimal place')}`;
  if (hint === 'x') return 'a hex number';
  if (hint === 'o') return 'an octal number';
  return hint === 'b' ? 'a binary number' : 'a whole number';
}
