import { usePathname, useSearchParams } from 'next/navigation';
import { useState } from 'react';
import { browseHref, type BrowseChanges } from './browse-params';

export type BrowseLink = (changes: BrowseChanges) => string;

/** Makes links to Browse as the user last left it. */
export function useBrowseLink(): BrowseLink {
  const browsing = usePathname() === '/browse';
  const search = useSearchParams().toString();
  const [last, setLast] = useState('');
  if (browsing && search !== last) setLast(search);
  return (changes) => browseHref(changes, last);
}
