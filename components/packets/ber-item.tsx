import { ChevronRight, CircleAlert, EyeOff, TriangleAlert } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import type { PacketField } from '@/lib/api/packets';
import { classes } from '../ui/classes';
import { CELL_CHARACTERS } from '../ui/grid/text-cell';

const INDENT = 12;

interface BerItemProps {
  id: string;
  field: PacketField;
  /** Left out for a field that holds no others. */
  open: boolean | undefined;
  selected: boolean;
  faulty: boolean;
  style: CSSProperties;
  onSelect: () => void;
  onToggle: () => void;
}

export function BerItem(props: BerItemProps): ReactNode {
  const { id, field, open, selected, faulty, style, onSelect, onToggle } = props;
  const { depth, label, type, masked, quirks } = field;
  const value = field.value.slice(0, CELL_CHARACTERS);
  const isEmpty = value === '' && open === undefined;
  return (
    <div
      id={id}
      role="treeitem"
      aria-level={depth + 1}
      aria-expanded={open}
      aria-selected={selected}
      onClick={onSelect}
      onDoubleClick={onToggle}
      style={{ ...style, paddingLeft: depth * INDENT }}
      className={classes(
        'absolute inset-x-1.5 flex cursor-default items-center gap-2 rounded-md pr-2 text-xs select-none',
        selected
          ? 'bg-accent-wash ring-accent/60 ring-inset group-focus-visible/tree:ring-1'
          : 'hover:bg-hover',
      )}
    >
      <span
        onClick={onToggle}
        onDoubleClick={(event) => event.stopPropagation()}
        className="-mr-2 grid h-full w-5 shrink-0 place-items-center text-muted hover:text-ink"
      >
        {open !== undefined && <ChevronRight className={classes('size-3', open && 'rotate-90')} />}
      </span>
      <span className={classes('shrink-0', faulty ? 'font-medium text-bad' : 'text-soft')}>
        {label}
      </span>
      {masked && <EyeOff className="-mr-1 size-3 shrink-0 text-muted" />}
      <span
        className={classes(
          'truncate',
          masked || isEmpty ? 'pr-0.5 text-muted italic' : 'font-mono',
        )}
      >
        {isEmpty ? 'empty' : value}
      </span>
      {quirks && (
        <TriangleAlert role="img" aria-label="Quirk" className="size-3.5 shrink-0 text-warn" />
      )}
      {faulty && (
        <CircleAlert role="img" aria-label="Fault" className="size-3.5 shrink-0 text-bad" />
      )}
      <span className="ml-auto shrink-0 text-2xs text-muted @max-sm:hidden">{type}</span>
    </div>
  );
}
