import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatMoment } from '../../ui/moment';
import type { FilterState } from './use-filter';

const LABELS = {
  notification: 'Notification',
  source: 'Source',
  kind: 'Kind',
  version: 'Version',
  from: 'From',
  to: 'To',
};
const NAMES = Object.keys(LABELS) as (keyof typeof LABELS)[];

/** The filters that have no control in view. */
export function FilterChips({ filter, change }: FilterState): ReactNode {
  const chips = NAMES.flatMap((name) => {
    const value = filter[name];
    return value
      ? [{ name, text: name === 'from' || name === 'to' ? formatMoment(value) : value }]
      : [];
  });
  if (chips.length === 0) return null;
  return (
    <div className="flex shrink-0 flex-wrap items-center gap-1.5 border-b bg-panel px-4 py-1.5 text-xs">
      {chips.map(({ name, text }) => (
        <button
          key={name}
          aria-label={`Remove filter: ${LABELS[name]} ${text}`}
          onClick={() => change({ [name]: null })}
          className="flex h-6 max-w-96 cursor-pointer items-center gap-1.5 rounded-md border bg-raised pr-1.5 pl-2 hover:bg-hover"
        >
          <span className="text-muted">{LABELS[name]}</span>
          <span className="truncate font-medium">{text}</span>
          <X className="size-3 shrink-0 text-muted" />
        </button>
      ))}
      <button className="link ml-1.5" onClick={() => change(null)}>
        Clear all
      </button>
    </div>
  );
}
