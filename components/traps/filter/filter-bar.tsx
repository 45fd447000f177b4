import type { ReactNode } from 'react';
import { FilterInput } from '../../ui/filter-input';
import { Segments } from '../../ui/segments';
import { AgentFilter } from './agent-filter';
import { MoreFilters } from './more-filters';
import type { FilterState } from './use-filter';

const STATES = [
  { value: 'all', title: 'All' },
  { value: 'unacknowledged', title: 'Unacknowledged' },
  { value: 'acknowledged', title: 'Acknowledged' },
] as const;

export function FilterBar(props: FilterState): ReactNode {
  const { filter, change } = props;
  return (
    <>
      <FilterInput
        label="Search notifications"
        value={filter.search ?? ''}
        onChange={(search) => change({ search: search || null })}
      />
      <AgentFilter chosen={filter.agent} onChoose={(agent) => change({ agent })} />
      <MoreFilters {...props} />
      <Segments
        label="State"
        options={STATES}
        chosen={filter.state ?? 'all'}
        onChoose={(state) => change({ state: state === 'all' ? null : state })}
      />
    </>
  );
}
