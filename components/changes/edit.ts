import type { Change } from '@/lib/api/changes';
import type { TableColumn } from '@/lib/api/tables';
import type { ShownValue, ValueInput } from '@/lib/api/values';
import { countOf } from '@/lib/words';

/** What a MIB says of the object that a field is for. */
export type Subject = Omit<TableColumn, 'oid' | 'table'>;

/** A change that has not been sent. */
export interface Edit extends Change {
  /** The user turned the MIB's checks off for it. */
  unchecked?: boolean;
}

export const BLANK: ValueInput = { input: '', form: 'text' };

export const valueOf = ({ input, form, type }: ValueInput): ValueInput => ({ input, form, type });

export const changeOf = (edit: Edit): Change => ({ oid: edit.oid, ...valueOf(edit) });

/** Stands in until the server has said how it reads the input. */
export const asTyped = ({ input }: ValueInput): ShownValue => ({ type: '', raw: '', value: input });

export function isSameInput(one: ValueInput, other: ValueInput): boolean {
  return one.input === other.input && one.form === other.form && one.type === other.type;
}

/** An instance has one edit at most, which keeps its place when it is replaced. */
export function withEdit(edits: readonly Edit[], edit: Edit): Edit[] {
  return edits.some(({ oid }) => oid === edit.oid)
    ? edits.map((old) => (old.oid === edit.oid ? edit : old))
    : [...edits, edit];
}

export const countChanges = (count: number): string => countOf(count, 'change');
