import { useMemo, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { countOf, formatCount } from '@/lib/words';
import { SearchInput } from '../../ui/search-input';
import { useFindKey } from '../../ui/use-find-key';

interface SourceFindProps {
  lines: readonly string[];
  text: string;
  /** The marked line, from which the next match is sought. */
  line: number | undefined;
  onChange: (text: string) => void;
  onGoTo: (line: number) => void;
}

/** The browser's own find sees only the lines that are drawn. */
export function SourceFind({
  lines,
  text,
  line = 0,
  onChange,
  onGoTo,
}: SourceFindProps): ReactNode {
  const field = useRef<HTMLInputElement>(null);
  useFindKey(true, () => field.current?.select());
  const wanted = text.trim().toLowerCase();
  const matches = useMemo(
    () =>
      wanted
        ? lines.flatMap((each, at) => (each.toLowerCase().includes(wanted) ? at + 1 : []))
        : [],
    [lines, wanted],
  );
  const place = matches.indexOf(line) + 1;

  function onKeyDown({ key, shiftKey }: KeyboardEvent): void {
    if (key !== 'Enter') return;
    const next = shiftKey
      ? (matches.findLast((match) => match < line) ?? matches.at(-1))
      : (matches.find((match) => match > line) ?? matches[0]);
    if (next !== undefined) onGoTo(next);
  }

  return (
    <>
      <span role="status" className="shrink-0 text-muted tabular-nums">
        {place > 0 && `${formatCount(place)} of `}
        {wanted && countOf(matches.length, 'matching line')}
      </span>
      <div role="search" className="min-w-24 max-sm:flex-1 sm:w-52">
        <SearchInput
          ref={field}
          label="Find in source"
          aria-keyshortcuts="Control+F Meta+F"
          value={text}
          onChange={onChange}
          onKeyDown={onKeyDown}
          className="h-7"
        />
      </div>
    </>
  );
}
