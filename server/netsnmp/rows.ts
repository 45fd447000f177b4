import type { MibdeckError } from '@/lib/errors';
import type { Oid } from '@/lib/oid';
import { isException, type Value } from '@/lib/value';
import { get } from '@/server/snmp/operations';
import { isNoSuchName } from '@/server/snmp/requests';
import type { Session } from '@/server/snmp/session/session';
import { walkColumns } from '@/server/snmp/walk/columns';
import { OUTPUT_ENCODING } from './output';

export const MIB_2: Oid = [1, 3, 6, 1, 2, 1];

export type Row<Name extends string> = { index: Oid } & Partial<Record<Name, Value>>;

/** Reads a table that is known by its numbers, with no MIB. Each column is given from `root`. */
export async function readRows<Name extends string>(
  session: Session,
  root: Oid,
  columns: Record<Name, number | Oid>,
  maxRepetitions?: number,
): Promise<Row<Name>[]> {
  const names = Object.keys(columns) as Name[];
  const roots = names.map((name) => root.concat(columns[name]));
  const rows: Row<Name>[] = [];
  for await (const batch of walkColumns(session, roots, { maxRepetitions })) {
    for (const { index, cells } of batch) {
      const values: Partial<Record<Name, Value>> = {};
      names.forEach((name, at) => (values[name] = cells[at]?.value));
      rows.push({ index, ...values });
    }
  }
  return rows;
}

export interface Refusals {
  /** Whether to ask again for the other OIDs. */
  retries?: boolean;
  /** Hears of each OID that an SNMPv1 agent lacks. */
  refused?(error: MibdeckError<'error-status'>): void;
}

/** Gives a value for each OID, or nothing where the agent has none, in any version. */
export async function readPresent(
  session: Session,
  oids: readonly Oid[],
  { retries = true, refused }: Refusals = {},
): Promise<(Value | undefined)[]> {
  try {
    return (await get(session, oids)).map(({ value }) => (isException(value) ? undefined : value));
  } catch (error) {
    if (!isNoSuchName(error) || error.details.index === 0) throw error;
    const { index } = error.details;
    refused?.(error);
    if (!retries) return oids.map(() => undefined);
    const others = await readPresent(session, oids.toSpliced(index - 1, 1), { refused });
    return others.toSpliced(index - 1, 0, undefined);
  }
}

export function bigintOf(value: Value | undefined): bigint | undefined {
  const held = value && 'value' in value ? value.value : undefined;
  if (typeof held === 'bigint') return held;
  return typeof held === 'number' && Number.isInteger(held) ? BigInt(held) : undefined;
}

export function numberOf(value: Value | undefined): number | undefined {
  const whole = bigintOf(value);
  return whole === undefined ? undefined : Number(whole);
}

export function octetsOf(value: Value | undefined): number[] {
  return value && 'value' in value && value.value instanceof Uint8Array ? [...value.value] : [];
}

/** One character a byte, up to the NUL that ends a string in C. */
export function textOf(value: Value | undefined): string {
  return Buffer.from(octetsOf(value)).toString(OUTPUT_ENCODING).split('\0', 1)[0]!;
}
