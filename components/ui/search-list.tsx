import { Command } from 'cmdk';
import { Search } from 'lucide-react';
import type { ClipboardEventHandler, ReactNode } from 'react';
import { useFirstHighlighted } from './use-first-highlighted';

const MOVING_KEYS = ['ArrowDown', 'ArrowUp', 'Home', 'End'];

/** Whether every word of the query is somewhere in the texts, in any case. */
export function matchesWords(query: string, ...texts: string[]): boolean {
  const whole = texts.join(' ').toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => whole.includes(word));
}

interface SearchListProps {
  label: string;
  query: string;
  onQueryChange: (query: string) => void;
  onPaste?: ClipboardEventHandler;
  /** The options that match. The caller does the filtering. */
  children: ReactNode;
}

/** A search field over a list of options, worked from the keyboard. */
export function SearchList(props: SearchListProps): ReactNode {
  const { label, query, onQueryChange, onPaste, children } = props;
  const { list, hold, release } = useFirstHighlighted();
  return (
    <Command
      label={label}
      shouldFilter={false}
      vimBindings={false}
      loop
      onKeyDown={({ key, isTrusted }) => isTrusted && MOVING_KEYS.includes(key) && hold()}
    >
      <div className="flex items-center gap-2 border-b px-3.5">
        <Search className="size-3.5 shrink-0 text-muted" />
        <Command.Input
          placeholder={label}
          value={query}
          onValueChange={(text) => {
            release();
            onQueryChange(text);
          }}
          onPaste={onPaste}
          className="h-11 min-w-0 flex-1 text-ellipsis outline-none"
        />
      </div>
      <Command.List
        ref={list}
        onPointerMove={hold}
        className="max-h-90 scroll-py-1.5 overflow-y-auto p-1.5"
      >
        <Command.Empty className="py-6 text-center text-muted">Nothing matches.</Command.Empty>
        {children}
      </Command.List>
    </Command>
  );
}

export function SearchGroup(props: { title: string; children: ReactNode[] }): ReactNode {
  if (props.children.length === 0) return null;
  const heading = <div className="px-2 pt-2 pb-1 text-xs text-muted">{props.title}</div>;
  return <Command.Group heading={heading}>{props.children}</Command.Group>;
}

interface SearchOptionProps {
  /** Unique in the list. */
  value: string;
  icon: ReactNode;
  detail?: string;
  /** Fainter text after the title, which gives way first. */
  note?: ReactNode;
  onSelect: () => void;
  children: ReactNode;
}

export function SearchOption(props: SearchOptionProps): ReactNode {
  const { value, icon, detail, note, onSelect, children } = props;
  return (
    <Command.Item value={value} onSelect={onSelect} className="option">
      <span className="shrink-0 text-muted *:size-3.5">{icon}</span>
      <span className="truncate">{children}</span>
      {note && <span className="min-w-0 flex-1 truncate text-xs text-muted">{note}</span>}
      <span className="ml-auto max-w-1/2 shrink-0 truncate font-mono text-2xs text-muted">
        {detail}
      </span>
    </Command.Item>
  );
}
