import { formatCount } from '@/lib/words';

const PREFIXES = ['', 'k', 'M', 'G', 'T', 'P', 'E'];
const WHOLE_BELOW = 1e6;
const DAY_SECONDS = 86_400;

/** A figure with its unit, such as "12.5 Mb/s", "3.2k/s" or "48,213 KBytes". A gap is a dash. */
export function formatFigure(value: number | null | undefined, unit: string, digits = 3): string {
  if (value === null || value === undefined) return '–';
  if (unit === 's' && value >= DAY_SECONDS) return formatFigure(value / DAY_SECONDS, 'd', digits);
  const isRate = unit.endsWith('/s');
  const tail = unit === '' || unit === '/s' || unit === '%' ? unit : ` ${unit}`;
  const needsNoDecimals = Number.isInteger(value) || Math.abs(value) >= 10 ** digits;
  // A gauge is a count that someone may need exactly.
  if (!isRate && needsNoDecimals && Math.abs(value) < WHOLE_BELOW) {
    return formatCount(value) + tail;
  }
  // Rounded first, so that 999,999 becomes 1 M and not 1000 k.
  const rounded = Number(value.toPrecision(digits));
  const power = Math.floor(Math.log10(Math.max(1, Math.abs(rounded))) / 3);
  const step = isRate || power > 1 ? Math.min(power, PREFIXES.length - 1) : 0;
  const number = Number((rounded / 1000 ** step).toPrecision(digits));
  return unit === 'b/s' ? `${number} ${PREFIXES[step]}b/s` : `${number}${PREFIXES[step]}${tail}`;
}

/** An axis's labels, with as many digits as tell them apart. */
export function formatTicks(ticks: readonly number[], unit: string): string[] {
  for (let digits = 3; ; digits++) {
    const labels = ticks.map((tick) => formatFigure(tick, unit, digits));
    if (new Set(labels).size === labels.length || digits === 15) return labels;
  }
}

/** Such as "5 s", "15 min" or "7 d". */
export function formatSpan(seconds: number): string {
  const units = [
    [DAY_SECONDS, 'd'],
    [3600, 'h'],
    [60, 'min'],
  ] as const;
  const [size, name] = units.find(([each]) => seconds % each === 0) ?? [1, 's'];
  return `${Math.round(seconds / size)} ${name}`;
}
