import { Fragment, type ReactNode } from 'react';
import type { ImportedModule, RevisionChanges } from '@/lib/api/library';
import { formatCount } from '@/lib/words';
import { Badge, type Tone } from '../ui/badge';
import { LongList } from '../ui/long-list';

export function revisionStep({ previousRevision, revision }: ImportedModule): string {
  if (revision === previousRevision) return revision ?? '';
  return `${previousRevision ?? 'undated'} → ${revision ?? 'undated'}`;
}

export function summariseChanges(changes: RevisionChanges): string {
  const counts = (['added', 'removed', 'changed'] as const)
    .filter((kind) => changes[kind].length > 0)
    .map((kind) => `${formatCount(changes[kind].length)} ${kind}`);
  return counts.join(', ') || 'The same definitions';
}

export function ChangeList({ changes }: { changes: RevisionChanges }): ReactNode {
  const { added, removed, changed } = changes;
  if (added.length + removed.length + changed.length === 0) {
    return <p className="text-xs text-muted">The text differs, but no definition does.</p>;
  }
  const names = (items: string[]): ReactNode => (
    <LongList items={items} className="flex flex-wrap gap-x-4 font-mono">
      {(name) => name}
    </LongList>
  );
  return (
    <dl className="grid grid-cols-[4.25rem_minmax(0,1fr)] gap-x-3 gap-y-2.5 text-xs/5 wrap-anywhere">
      {added.length > 0 && (
        <Kind title="Adds" tone="good">
          {names(added)}
        </Kind>
      )}
      {removed.length > 0 && (
        <Kind title="Removes" tone="bad">
          {names(removed)}
        </Kind>
      )}
      {changed.length > 0 && (
        <Kind title="Changes" tone="warn">
          <LongList items={changed} className="flex flex-col gap-2">
            {(change) => <Change {...change} />}
          </LongList>
        </Kind>
      )}
    </dl>
  );
}

function Kind(props: { title: string; tone: Tone; children: ReactNode }): ReactNode {
  return (
    <>
      <dt className="flex">
        <Badge tone={props.tone}>{props.title}</Badge>
      </dt>
      <dd>{props.children}</dd>
    </>
  );
}

function Change({ name, fields }: RevisionChanges['changed'][number]): ReactNode {
  return (
    <>
      <p className="font-mono">{name}</p>
      <div className="grid grid-cols-[5rem_minmax(0,1fr)] gap-x-2">
        {fields.map(({ field, before, after }) => (
          <Fragment key={field}>
            <span className="text-muted">{field}</span>
            <p className="text-soft">
              <del className="text-muted">{before || 'none'}</del> →{' '}
              <ins className="no-underline">{after || 'none'}</ins>
            </p>
          </Fragment>
        ))}
      </div>
    </>
  );
}
