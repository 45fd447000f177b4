import {
  Bell,
  Camera,
  Boxes,
  ChartLine,
  History,
  KeyRound,
  Library,
  ListTree,
  Server,
  Settings,
  type LucideIcon,
} from 'lucide-react';
import { snapshotIdFrom } from '@/lib/api/snapshots';
import type { BrowseLink } from '../browse/use-browse-link';

export interface PageEntry {
  title: string;
  icon: LucideIcon;
  href: string;
  /** The starts of the paths that belong to it. */
  paths: string[];
}

function page(title: string, icon: LucideIcon, path: string, ...otherPaths: string[]): PageEntry {
  return { title, icon, href: path, paths: [path, ...otherPaths] };
}

/** A snapshot's overview is an agent's page, under an id of this form. */
const SNAPSHOT_OVERVIEW = `/agents/${snapshotIdFrom('')}`;

/** The pages of the rail and the command palette. */
export function listPages(browseLink: BrowseLink): PageEntry[] {
  return [
    { ...page('Browse', ListTree, '/browse', '/decode'), href: browseLink({}) },
    page('Runs', History, '/runs'),
    page('Agents', Server, '/agents'),
    page('Traps', Bell, '/traps'),
    page('Snapshots', Camera, '/snapshots', '/compare', SNAPSHOT_OVERVIEW),
    page('Watches', ChartLine, '/watches'),
    page('Fleet', Boxes, '/fleet'),
    page('Credentials', KeyRound, '/credentials'),
    page('MIBs', Library, '/mibs'),
    { ...page('Settings', Settings, '/settings'), href: '/settings/account' },
  ];
}

/** The entry that a path belongs to. Of two that fit, the later is the more particular. */
export function pageAt(pages: readonly PageEntry[], pathname: string): PageEntry | undefined {
  return pages.findLast(({ paths }) => paths.some((path) => pathname.startsWith(path)));
}
