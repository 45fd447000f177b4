import { availableParallelism, cpus, totalmem, type } from 'node:os';

/** A figure, and how it stands against its target if it has one. */
export interface Check {
  result: string;
  target?: string;
  holds?: boolean;
}

export interface Row {
  title: string;
  /** The raw figures that the checks come from. */
  measured: string;
  checks: Check[];
}

/** `unit` follows the number as it is: `'× stock'`, `' ms'`. */
export function figure(value: number, unit: string): Check {
  return { result: `${rounded(value)}${unit}` };
}

export function atLeast(value: number, bound: number, unit: string): Check {
  return { ...figure(value, unit), target: `≥ ${bound}`, holds: value >= bound };
}

export function atMost(value: number, bound: number, unit: string): Check {
  return { ...figure(value, unit), target: `≤ ${bound}`, holds: value <= bound };
}

export function under(value: number, bound: number, unit: string): Check {
  return { ...figure(value, unit), target: `< ${bound}`, holds: value < bound };
}

export function whole(count: number): string {
  return count.toLocaleString('en-US', { maximumFractionDigits: 0 });
}

export function duration(ms: number): string {
  return ms < 1000 ? `${rounded(ms)} ms` : `${rounded(ms / 1000)} s`;
}

export function percentile(values: readonly number[], rank: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.max(0, Math.ceil((rank / 100) * sorted.length) - 1)] ?? NaN;
}

export function median(values: readonly number[]): number {
  return percentile(values, 50);
}

/** A line for each check. */
export function markdownTable(rows: readonly Row[]): string {
  const lines = rows.flatMap(({ title, measured, checks }) =>
    checks.map(({ result, target = '', holds }, at) => [
      ...(at === 0 ? [title, measured] : ['', '']),
      result,
      target,
      verdictOf(holds),
    ]),
  );
  return [['Case', 'Measured', 'Result', 'Target', 'Holds'], Array(5).fill('---'), ...lines]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

function verdictOf(holds: boolean | undefined): string {
  if (holds === undefined) return '';
  return holds ? 'yes' : '**no**';
}

export function hardware(): string {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  const processor = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores`;
  return `${processor}, ${memory}, ${type()} ${process.arch}, Node ${process.versions.node}`;
}

function rounded(value: number): string {
  if (Math.abs(value) >= 100) return whole(value);
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}
