import { Search, type LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { classes } from './classes';

/** The most that the server takes as words to search or filter by. */
export const SEARCH_CHARACTERS = 256;

interface SearchInputProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  label: string;
  icon?: LucideIcon;
  onChange: (text: string) => void;
}

export function SearchInput(props: SearchInputProps): ReactNode {
  const { label, icon: Icon = Search, onChange, className, ...input } = props;
  return (
    <div className="relative">
      <Icon className="pointer-events-none absolute top-1/2 left-2 size-3.5 -translate-y-1/2 text-muted" />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        maxLength={SEARCH_CHARACTERS}
        spellCheck={false}
        {...input}
        onChange={({ target }) => onChange(target.value)}
        className={classes('control pr-1.5 pl-7', className)}
      />
    </div>
  );
}
