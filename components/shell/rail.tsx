import { Search } from 'lucide-react';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import type { User } from '@/lib/api/account';
import type { BrowseLink } from '../browse/use-browse-link';
import { UnacknowledgedCount } from '../traps/unacknowledged-count';
import { IconButton } from '../ui/button';
import { classes } from '../ui/classes';
import { Link } from '../ui/link';
import { SkipButton } from '../ui/skip-button';
import { AccountMenu } from './account-menu';
import { MorePages } from './more-pages';
import { listPages, pageAt } from './pages';
import { RAIL_ENTRY, RailIcon } from './rail-entry';

const PAGES_ON_PHONE = 4;

interface RailProps {
  user: User;
  browseLink: BrowseLink;
  onSkip: () => void;
  onSearch: () => void;
}

/** At the left of the page, and beneath it on a phone. */
export function Rail({ user, browseLink, onSkip, onSearch }: RailProps): ReactNode {
  const pages = listPages(browseLink);
  const current = pageAt(pages, usePathname());
  return (
    <nav
      aria-label="Main"
      className="flex shrink-0 items-center gap-1 max-md:justify-between max-md:border-t max-md:py-1 max-md:pr-3 md:w-18 md:[scrollbar-width:none] md:flex-col md:overflow-x-hidden md:overflow-y-auto md:pt-4.5 md:pb-3.5 [@media(height<44rem)]:gap-0"
    >
      <SkipButton to="the page" onSkip={onSkip} />
      <img src="/icon.svg" alt="Mibdeck" className="mb-2.5 size-7 max-md:hidden" />
      {pages.map((page, place) => (
        <Link
          key={page.title}
          href={page.href}
          aria-current={page === current ? 'page' : undefined}
          className={classes(RAIL_ENTRY, place >= PAGES_ON_PHONE && 'max-md:hidden')}
        >
          <RailIcon icon={page.icon} />
          {page.title}
          {page.href === '/traps' && <UnacknowledgedCount />}
        </Link>
      ))}
      <MorePages pages={pages.slice(PAGES_ON_PHONE)} current={current} />
      <IconButton
        icon={Search}
        label="Search"
        tooltip={`Search (${navigator.userAgent.includes('Mac') ? '⌘K' : 'Ctrl+K'})`}
        aria-keyshortcuts="Control+K Meta+K"
        onClick={onSearch}
        className="size-8 *:size-4 md:mt-auto md:mb-1"
      />
      <AccountMenu user={user} />
    </nav>
  );
}
