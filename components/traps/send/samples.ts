import type { Definition } from '@/lib/api/mib';
import type { ValueInput } from '@/lib/api/values';
import { fieldKind } from '@/lib/values/kind';
import { isIntegerType, settableType } from '@/lib/values/types';
import { BLANK } from '../../changes/edit';
import { faultOf } from '../../changes/input';

export const FIRST_ROW = '1';

const SAMPLES: Partial<Record<string, string>> = { text: 'test', oid: '0.0', address: '192.0.2.1' };

/** Objects with the same index share one field for it. A scalar has none. */
export function indexLabel({ kind, index = [] }: Definition): string | undefined {
  return kind === 'column' ? `Index (${index.map(({ name }) => name).join(', ')})` : undefined;
}

/** What a field starts from: a value that the MIB allows, so that a test takes one click. */
export function sampleOf(object: Definition | undefined, row: string): ValueInput {
  if (!object) return BLANK;
  const { syntax, index, oid } = object;
  const isOwnIndex = index?.length === 1 && index[0]?.oid === oid;
  const kind = fieldKind(syntax);
  const numbers = isIntegerType(settableType(syntax)) ? ['1', syntax?.ranges[0]?.min] : [];
  const candidates = [
    isOwnIndex ? row : undefined,
    kind === 'enum' || kind === 'truth' ? syntax?.namedNumbers[0]?.name : undefined,
    ...numbers,
    SAMPLES[kind],
  ];
  const inputs = candidates.flatMap((input) => (input ? [{ ...BLANK, input }] : []));
  return inputs.find((value) => !faultOf(value, syntax, true)) ?? BLANK;
}
