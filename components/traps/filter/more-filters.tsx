import { SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { FormProvider, useForm } from 'react-hook-form';
import { TRAP_KINDS } from '@/lib/api/traps';
import { VERSIONS } from '@/lib/security';
import { capitalised } from '@/lib/words';
import { Button } from '../../ui/button';
import { SegmentedField } from '../../ui/choice-field';
import { localMinute } from '../../ui/moment';
import { Popover } from '../../ui/popover';
import { TextField } from '../../ui/text-field';
import type { FilterState } from './use-filter';

const MINUTE_MS = 60_000;

export function MoreFilters({ filter, change }: FilterState): ReactNode {
  return (
    <Popover
      label="Filters"
      trigger={<Button icon={SlidersHorizontal}>Filters</Button>}
      className="w-120 p-4"
    >
      {(close) => (
        <FilterForm
          filter={filter}
          change={(changes) => {
            change(changes);
            close();
          }}
        />
      )}
    </Popover>
  );
}

function FilterForm({ filter, change }: Omit<FilterState, 'query'>): ReactNode {
  const form = useForm({
    defaultValues: {
      notification: filter.notification ?? '',
      source: filter.source ?? '',
      kind: filter.kind ?? ('' as const),
      version: filter.version ?? ('' as const),
      from: toLocal(filter.from),
      to: toLocal(filter.to),
    },
  });
  const apply = form.handleSubmit(({ notification, source, kind, version, from, to }) => {
    if (from && to && to < from) return form.setError('to', { message: 'It is before the start.' });
    change({
      notification: notification.trim() || null,
      source: source.trim() || null,
      kind: kind || null,
      version: version || null,
      from: toMoment(from, 0),
      to: toMoment(to, MINUTE_MS - 1),
    });
  });
  return (
    <FormProvider {...form}>
      <form onSubmit={apply} className="grid items-start gap-3.5 sm:grid-cols-2">
        <TextField
          mono
          name="notification"
          label="Notification"
          placeholder="linkDown"
          help="A name or an OID, with all beneath it."
        />
        <TextField mono name="source" label="Source address" placeholder="192.0.2.1" />
        <SegmentedField
          name="kind"
          label="Kind"
          options={['', ...TRAP_KINDS]}
          describe={(kind) => capitalised(kind) || 'Any'}
        />
        <SegmentedField
          name="version"
          label="Version"
          options={['', ...VERSIONS]}
          describe={(version) => (version ? `v${version}` : 'Any')}
        />
        <TextField type="datetime-local" name="from" label="From" max="9999-12-31T23:59" />
        <TextField type="datetime-local" name="to" label="To" max="9999-12-31T23:59" />
        <Button type="submit" variant="primary" className="col-span-full ml-auto">
          Apply
        </Button>
      </form>
    </FormProvider>
  );
}

/** The URL holds UTC, so that a link means the same in every zone. The field holds local time. */
function toLocal(moment: string | null): string {
  const date = new Date(moment ?? '');
  return Number.isNaN(date.getTime()) ? '' : localMinute(date);
}

function toMoment(local: string, extraMs: number): string | null {
  const ms = Date.parse(local);
  return Number.isNaN(ms) ? null : new Date(ms + extraMs).toISOString();
}
