import type { Options } from '@/server/netsnmp/options';
import { OUTPUT_ENCODING } from '@/server/netsnmp/output';
import { printJson, printLines } from '../terminal';

/** Prints the lines or, with `--json`, the records that they show. */
export function printReport(
  { json }: Options,
  lines: readonly string[],
  records: readonly object[],
): Promise<void> {
  return json ? printJson(records, jsonValue) : printLines(lines);
}

function jsonValue(_key: string, value: unknown): unknown {
  // A JSON number would round a Counter64.
  if (typeof value === 'bigint') return String(value);
  return typeof value === 'string' ? Buffer.from(value, OUTPUT_ENCODING).toString() : value;
}
