import type { ReactNode } from 'react';
import { AUDIT_OUTCOMES, type AuditOutcome } from '@/lib/api/audit';
import { actionTitle } from '@/lib/audit-sentence';
import { Select } from '../ui/choice-field';
import { OUTCOME_LOOKS } from './outcomes';
import { useAuditChoices } from './queries';
import type { Filters, FilterState } from './use-filters';

interface Binding {
  value: string;
  onChange: (event: { target: { value: string } }) => void;
}

export function FilterBar({ filters, change }: FilterState): ReactNode {
  const { data: { people = [], actions = [] } = {} } = useAuditChoices();
  const bound = (name: keyof Filters): Binding => ({
    value: filters[name],
    onChange: ({ target }) => change({ [name]: target.value }),
  });
  // A link may name a choice that the log does not hold.
  const choices = (known: readonly string[], chosen: string): string[] => [
    ...new Set(['', ...known, chosen]),
  ];

  return (
    <div className="grid shrink-0 grid-cols-2 gap-2 border-b px-4 py-3 sm:grid-cols-3 xl:grid-cols-6">
      <Labelled label="Person">
        <Select
          {...bound('person')}
          options={choices(people, filters.person)}
          describe={(person) => person || 'Anyone'}
        />
      </Labelled>
      <Labelled label="Agent">
        <input {...bound('agent')} placeholder="Any" maxLength={256} className="control" />
      </Labelled>
      <Labelled label="Action">
        <Select
          {...bound('action')}
          options={choices(actions, filters.action)}
          describe={(action) => actionTitle(action) || 'Any'}
        />
      </Labelled>
      <Labelled label="Outcome">
        <Select<AuditOutcome | ''>
          {...bound('outcome')}
          options={['', ...AUDIT_OUTCOMES]}
          describe={(outcome) => (outcome ? OUTCOME_LOOKS[outcome].title : 'Any')}
        />
      </Labelled>
      <Labelled label="From">
        <input
          {...bound('from')}
          type="date"
          max={filters.to || '9999-12-31'}
          className="control"
        />
      </Labelled>
      <Labelled label="To">
        <input
          {...bound('to')}
          type="date"
          min={filters.from}
          max="9999-12-31"
          className="control"
        />
      </Labelled>
    </div>
  );
}

function Labelled({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <label className="flex min-w-0 flex-col gap-1">
      <span className="text-xs font-medium text-soft">{label}</span>
      {children}
    </label>
  );
}
