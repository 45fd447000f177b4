import { ChevronDown, ChevronUp, Search, X } from 'lucide-react';
import type { KeyboardEvent, ReactNode, Ref } from 'react';
import { formatCount } from '@/lib/words';
import { IconButton } from '../ui/button';
import { SEARCH_CHARACTERS } from '../ui/search-input';
import type { Find } from './use-find';

interface FindBarProps {
  ref: Ref<HTMLInputElement>;
  text: string;
  find: Find;
  /** The position of the selected row. */
  selected: number | undefined;
  onChange: (text: string) => void;
  onClose: () => void;
}

export function FindBar({ ref, text, find, selected, onChange, onClose }: FindBarProps): ReactNode {
  const nothing = find.count?.total ? undefined : 'There is no match to go to.';

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter') find.step(event.shiftKey ? 'backward' : 'forward');
    if (event.key === 'Escape') onClose();
  }

  return (
    <div
      role="search"
      aria-label="Find"
      className="flex h-9 shrink-0 items-center gap-1 border-b bg-panel pr-1.5 pl-4"
    >
      <Search className="size-3.5 shrink-0 text-muted" />
      <input
        ref={ref}
        autoFocus
        aria-label="Find in rows"
        placeholder="Find a name, OID or value"
        value={text}
        maxLength={SEARCH_CHARACTERS}
        spellCheck={false}
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={onKeyDown}
        className="h-full min-w-0 flex-1 px-1 text-xs outline-none"
      />
      <span role="status" className="truncate px-1.5 text-xs text-muted tabular-nums">
        {describe(find, selected)}
      </span>
      <IconButton
        icon={ChevronUp}
        label="Previous match"
        tooltip="Previous match (Shift+Enter)"
        disabledReason={nothing}
        onClick={() => find.step('backward')}
      />
      <IconButton
        icon={ChevronDown}
        label="Next match"
        tooltip="Next match (Enter)"
        disabledReason={nothing}
        onClick={() => find.step('forward')}
      />
      <IconButton icon={X} label="Close find" tooltip="Close (Esc)" onClick={onClose} />
    </div>
  );
}

function describe({ match, count, problem }: Find, selected: number | undefined): string {
  if (problem) return problem.message;
  if (!count) return '';
  const { total, isFinal } = count;
  if (total === 0) return isFinal ? 'No match' : 'No match so far';
  const all = formatCount(Math.max(total, match?.number ?? 0)) + (isFinal ? '' : '+');
  if (match && match.row.position === selected) return `${formatCount(match.number)} of ${all}`;
  return `${all} ${total === 1 ? 'match' : 'matches'}`;
}
