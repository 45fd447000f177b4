import type { ReactNode } from 'react';
import { formatCount } from '@/lib/words';
import { Select } from '../ui/choice-field';
import { useTags } from './queries';

interface TagFilterProps {
  tag: string;
  onChange: (tag: string) => void;
  /** Offers no choice of all tags. */
  isRequired?: boolean;
}

export function TagFilter({ tag, onChange, isRequired }: TagFilterProps): ReactNode {
  const counts = new Map(useTags().data?.tags.map((each) => [each.tag, each.count]));
  if (tag && !counts.has(tag)) counts.set(tag, 0);
  if (counts.size === 0) return null;
  return (
    <div className={isRequired ? 'w-full sm:w-36' : 'w-36'}>
      <Select
        aria-label="Tag"
        options={[...(isRequired ? [] : ['']), ...counts.keys()]}
        describe={(each) => (each ? `${each} (${formatCount(counts.get(each) ?? 0)})` : 'All tags')}
        value={tag}
        onChange={({ target }) => onChange(target.value)}
      />
    </div>
  );
}
