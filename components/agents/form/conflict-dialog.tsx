import type { ReactNode } from 'react';
import { changedFields } from '@/lib/profile';
import { capitalised } from '@/lib/words';
import { Button } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import type { AgentFormValues } from './form-values';

const VALUE_CHARACTERS = 300;

const LABELS: Partial<Record<string, string>> = {
  securityName: 'User name',
  timeoutMs: 'Timeout (ms)',
  sharing: 'Shared with',
  teamId: 'Team',
  credentialSetId: 'Credentials',
  writePolicy: 'Changes',
};

interface ConflictDialogProps<Values> {
  what: string;
  /** As the form was opened. */
  base: Values;
  theirs: Values;
  mine: Values;
  /** What the ids of teams and credential sets stand for. */
  names: ReadonlyMap<unknown, string | null>;
  onResolve: (values: Values) => void;
  onClose: () => void;
}

/** Saves nothing: the user must see a changed address before their secrets go to it. */
export function ConflictDialog<Values extends AgentFormValues>(
  props: ConflictDialogProps<Values>,
): ReactNode {
  const { what, base, theirs, mine, names, onResolve, onClose } = props;
  const ours = changedFields(base, mine);
  const changed = changedFields(base, theirs);
  const merged = { ...theirs, ...Object.fromEntries(ours.map((name) => [name, mine[name]])) };
  const cell = (value: unknown): ReactNode => (
    <td className="py-1.5 pr-3 font-mono text-xs/5 wrap-anywhere whitespace-pre-wrap">
      {value === '' ? '—' : (names.get(value) ?? String(value).slice(0, VALUE_CHARACTERS))}
    </td>
  );
  return (
    <Dialog
      wide
      title={`Someone else has changed this ${what}`}
      description="Your changes are not saved yet. Merging puts theirs in the form beside yours, for you to check and save. Where both changed a field, yours stays."
      onClose={onClose}
      actions={
        <>
          <Button variant="ghost" onClick={onClose}>
            Cancel
          </Button>
          <Button onClick={() => onResolve(theirs)}>Discard mine</Button>
          <Button variant="primary" onClick={() => onResolve(merged)}>
            Merge
          </Button>
        </>
      }
    >
      {changed.length === 0 ? (
        <p className="mt-4 text-soft">They changed no setting, but may have replaced a secret.</p>
      ) : (
        <table className="mt-4 w-full table-fixed text-left">
          <thead>
            <tr className="text-xs text-muted *:pb-1.5 *:font-medium">
              <th>Field</th>
              <th>Before</th>
              <th>Theirs</th>
              <th>Yours</th>
            </tr>
          </thead>
          <tbody>
            {changed.map((name) => (
              <tr key={name} className="border-t align-top">
                <th scope="row" className="py-1.5 pr-3 font-medium">
                  {LABELS[name] ?? inWords(name)}
                </th>
                {cell(base[name])}
                {cell(theirs[name])}
                {ours.includes(name) ? (
                  cell(mine[name])
                ) : (
                  <td className="py-1.5 text-muted">Unchanged</td>
                )}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Dialog>
  );
}

function inWords(name: string): string {
  const words = name
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/\b(tls|ssh|id)\b/g, (short) => short.toUpperCase());
  return capitalised(words);
}
