import { SearchX } from 'lucide-react';
import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { queryWords } from '@/lib/api/row-match';
import type { SearchHit } from '@/lib/api/search';
import { problemOf } from '../api/request';
import { EmptyState } from '../ui/empty-state';
import { ErrorPanel } from '../ui/error-panel';
import { moveByKey } from '../ui/list-keys';
import { SearchInput } from '../ui/search-input';
import { HitItem } from './hit-item';
import { useSearch } from './queries';

const HITS_SHOWN = 50;
const PAGE_HITS = 8;

interface TreeSearchProps {
  onSelect: (hit: SearchHit) => void;
  /** What the hits take the place of, while there is text to search for. */
  children: ReactNode;
}

export function TreeSearch({ onSelect, children }: TreeSearchProps): ReactNode {
  const id = useId();
  const [text, setText] = useState('');
  const [cursor, setCursor] = useState(0);
  const { hits, pending, error } = useSearch(text, HITS_SHOWN);
  const words = queryWords(text);
  const active = hits[cursor];

  function search(next: string): void {
    setText(next);
    setCursor(0);
  }

  function preview(index: number): void {
    setCursor(index);
    onSelect(hits[index]!);
    document.getElementById(`${id}-${index}`)?.scrollIntoView({ block: 'nearest' });
  }

  function reveal(hit: SearchHit): void {
    onSelect(hit);
    search('');
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    if (key === 'Home' || key === 'End') return;
    const moved = moveByKey(key, cursor, hits.length, PAGE_HITS);
    if (moved !== undefined) preview(moved);
    else if (key === 'Enter' && active) reveal(active);
    else if (key === 'Escape') search('');
    else return;
    event.preventDefault();
  }

  return (
    <>
      <div className="mx-2 mt-2 mb-1 shrink-0">
        <SearchInput
          role="combobox"
          label="Search the MIBs"
          aria-expanded={hits.length > 0}
          aria-controls={hits.length > 0 ? id : undefined}
          aria-activedescendant={active && `${id}-${cursor}`}
          placeholder="Search names and descriptions"
          value={text}
          onChange={search}
          onKeyDown={onKeyDown}
          className="h-7 text-xs"
        />
      </div>
      {words.length === 0 && children}
      {words.length > 0 && error && <ErrorPanel problem={problemOf(error)} className="m-2" />}
      {words.length > 0 && hits.length === 0 && !pending && !error && (
        <EmptyState icon={SearchX} title="Nothing matches">
          The search looks at names, OIDs, enum labels and descriptions.
        </EmptyState>
      )}
      {hits.length > 0 && (
        <div
          id={id}
          role="listbox"
          aria-label="Hits"
          aria-busy={pending}
          // The field keeps the focus, so that the keys go on working after a click.
          onMouseDown={(event) => event.preventDefault()}
          className="mt-0.5 min-h-0 flex-1 overflow-y-auto px-1.5 pb-1.5"
        >
          {hits.map((hit, index) => (
            <HitItem
              key={index}
              id={`${id}-${index}`}
              hit={hit}
              words={words}
              selected={index === cursor}
              onSelect={() => preview(index)}
              onOpen={() => reveal(hit)}
            />
          ))}
        </div>
      )}
    </>
  );
}
