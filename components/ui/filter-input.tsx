import { ListFilter } from 'lucide-react';
import type { ReactNode } from 'react';
import { SearchInput } from './search-input';

interface FilterInputProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
  className?: string;
}

export function FilterInput(props: FilterInputProps): ReactNode {
  return (
    <div className="w-52 min-w-24 max-sm:w-28 max-sm:grow">
      <SearchInput icon={ListFilter} {...props} />
    </div>
  );
}
