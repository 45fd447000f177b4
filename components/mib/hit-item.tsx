import type { ReactNode } from 'react';
import type { SearchHit } from '@/lib/api/search';
import { Marked } from '../ui/marked';
import { Tail } from '../ui/tail';
import { KindIcon } from './kind-icon';

interface HitItemProps {
  id: string;
  hit: SearchHit;
  words: readonly string[];
  selected: boolean;
  onSelect: () => void;
  onOpen: () => void;
}

export function HitItem({ id, hit, words, selected, onSelect, onOpen }: HitItemProps): ReactNode {
  const { name, oid, module, kind, matched, excerpt } = hit;
  return (
    <div
      id={id}
      role="option"
      aria-selected={selected}
      title={`${name} (${oid})`}
      onClick={onSelect}
      onDoubleClick={onOpen}
      className="grid cursor-default grid-cols-[auto_minmax(0,1fr)] items-center gap-x-2 rounded-md px-2 py-1.5 select-none hover:bg-hover aria-selected:bg-accent-wash"
    >
      <KindIcon kind={kind} />
      <Tail className="font-medium">
        <Marked text={name} words={words} />
      </Tail>
      <span className="col-start-2 truncate font-mono text-2xs text-muted">
        {matched === 'oid' ? oid : module}
      </span>
      {excerpt && (
        <span className="col-start-2 mt-0.5 line-clamp-3 text-xs wrap-anywhere text-soft">
          {matched === 'label' && <span className="text-muted">Value </span>}
          <Marked text={excerpt} words={words} />
        </span>
      )}
    </div>
  );
}
