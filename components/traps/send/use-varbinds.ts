import { useState } from 'react';
import type { Change } from '@/lib/api/changes';
import type { Definition, Lookup } from '@/lib/api/mib';
import type { ValueInput } from '@/lib/api/values';
import type { Subject } from '../../changes/edit';
import { subjectOf } from '../../changes/queries';
import { useLookups } from '../../mib/queries';
import { FIRST_ROW, indexLabel, sampleOf } from './samples';

export interface VarbindDraft {
  key: string;
  subject: Subject;
  change: Change;
  /** The user added it, and may remove it. */
  isExtra: boolean;
}

export interface Varbinds {
  drafts: VarbindDraft[];
  /** The instance that is typed for each index, by its label. */
  rows: [label: string, instance: string][];
  /** Objects that the notification names and no loaded module defines. */
  unknown: string[];
  isReady: boolean;
  setRow(label: string, instance: string): void;
  setValue(key: string, value: ValueInput): void;
  add(lookup: Lookup): void;
  remove(key: string): void;
}

/** The varbinds that a notification's definition calls for, and any that the user adds. */
export function useVarbinds(notification: Definition | undefined): Varbinds {
  const [rows, setRows] = useState<Record<string, string>>({});
  const [values, setValues] = useState<Record<string, ValueInput>>({});
  const [extras, setExtras] = useState<Lookup[]>([]);
  const objects = notification?.objects ?? [];
  const defined = useLookups([...new Set(objects.flatMap(({ oid }) => oid ?? []))]);
  const own = defined.flatMap((lookup) => lookup ?? []);
  const added = extras.filter((extra) => !own.some(({ oid }) => oid === extra.oid));

  const labels = new Set<string>();
  const drafts = [...own, ...added].map((lookup): VarbindDraft => {
    const { oid: key, instance, definition } = lookup;
    const subject = subjectOf(lookup);
    const label = definition && !instance ? indexLabel(definition) : undefined;
    if (label) labels.add(label);
    const row = (label && rows[label]) ?? FIRST_ROW;
    const oid = label ? `${key}.${row.trim().replace(/^\./, '')}` : key;
    const value = values[key] ?? sampleOf(subject.syntax && definition, row);
    return { key, subject, change: { oid, ...value }, isExtra: added.includes(lookup) };
  });

  return {
    drafts,
    rows: [...labels].map((label) => [label, rows[label] ?? FIRST_ROW]),
    unknown: objects.filter(({ oid }) => !oid).map(({ name }) => name),
    isReady: own.length === defined.length,
    setRow: (label, instance) => setRows({ ...rows, [label]: instance }),
    setValue: (key, value) => setValues({ ...values, [key]: value }),
    add: (lookup) => setExtras((all) => [...all.filter(({ oid }) => oid !== lookup.oid), lookup]),
    remove: (key) => setExtras(extras.filter(({ oid }) => oid !== key)),
  };
}
