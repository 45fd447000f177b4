import { expect, test } from 'vitest';
import { snapshotIdFrom } from '@/lib/api/snapshots';
import { listPages, pageAt } from './pages';

test.each([
  ['/agents/demo', 'Agents'],
  [`/agents/${snapshotIdFrom('4f2a')}`, 'Snapshots'],
  ['/compare', 'Snapshots'],
  ['/decode', 'Browse'],
  ['/settings/audit', 'Settings'],
])('%s lights %s in the rail', (pathname, title) => {
  const pages = listPages(() => '/browse');
  expect(pageAt(pages, pathname)?.title).toBe(title);
});
