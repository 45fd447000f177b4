'use client';

import { Download, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { problemOf } from '../api/request';
import { Button } from '../ui/button';
import { DataDownloads } from '../ui/data-downloads';
import { EmptyState } from '../ui/empty-state';
import { ErrorPanel } from '../ui/error-panel';
import { FilterInput } from '../ui/filter-input';
import { Menu, MenuLabel } from '../ui/menu';
import { Page } from '../ui/page';
import { EntryItem } from './entry-item';
import { FilterBar } from './filter-bar';
import { useAuditEntries } from './queries';
import { useFilters } from './use-filters';

export function AuditPage(): ReactNode {
  const state = useFilters();
  const { filters, change, query } = state;
  const { data: entries, error, ...paging } = useAuditEntries(query);
  const clear = <Button onClick={() => change(null)}>Clear filters</Button>;

  return (
    <Page
      title="Audit log"
      actions={
        <>
          {query && entries?.length !== 0 && clear}
          <FilterInput
            label="Search the log"
            value={filters.text}
            onChange={(text) => change({ text })}
          />
          <Menu trigger={<Button icon={Download}>Export</Button>}>
            <MenuLabel>{query ? 'The entries that match' : 'The whole log'}</MenuLabel>
            <DataDownloads path="/audit/export" query={query} />
          </Menu>
        </>
      }
    >
      <FilterBar {...state} />
      {error && <ErrorPanel problem={problemOf(error)} className="m-4" />}
      {entries?.length === 0 ? (
        <EmptyState icon={SearchX} title="No entry matches" actions={query && clear}>
          The log holds every SET and sign-in, and each change to agents, people and MIBs.
        </EmptyState>
      ) : (
        <div className="min-h-0 flex-1 overflow-y-auto">
          <ol aria-label="Entries">
            {entries?.map((entry) => (
              <EntryItem key={entry.id} entry={entry} />
            ))}
          </ol>
          {paging.hasNextPage && (
            <div className="p-4 text-center">
              <Button busy={paging.isFetchingNextPage} onClick={() => void paging.fetchNextPage()}>
                Show older entries
              </Button>
            </div>
          )}
        </div>
      )}
    </Page>
  );
}
