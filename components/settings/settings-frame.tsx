'use client';

import { Lock } from 'lucide-react';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { hasRole, whoMay } from '@/lib/roles';
import { useUser } from '../account/queries';
import { EmptyState } from '../ui/empty-state';
import { Link } from '../ui/link';
import { Page } from '../ui/page';
import { SECTIONS } from './sections';

/** The list of sections, beside the chosen one's own `Page`. */
export function SettingsFrame({ children }: { children: ReactNode }): ReactNode {
  const pathname = usePathname();
  const { data: user } = useUser();
  if (!user) return null;
  const current = SECTIONS.find(({ path }) => pathname.startsWith(path));
  return (
    <div className="flex min-h-0 flex-1 max-md:flex-col">
      <nav aria-label="Settings" className="shrink-0 bg-panel max-md:border-b md:w-44 md:border-r">
        <p className="flex h-13 items-center border-b px-4 font-semibold max-md:hidden">Settings</p>
        <div className="flex gap-0.5 overflow-x-auto p-2 whitespace-nowrap md:flex-col">
          {SECTIONS.filter(({ role }) => hasRole(user, role)).map(({ title, path }) => (
            <Link
              key={path}
              href={path}
              aria-current={path === current?.path ? 'page' : undefined}
              className="rounded-md px-2 py-1.5 text-soft hover:bg-hover aria-[current]:bg-accent-wash aria-[current]:font-medium aria-[current]:text-ink"
            >
              {title}
            </Link>
          ))}
        </div>
      </nav>
      <div className="flex min-h-0 min-w-0 flex-1 flex-col">
        {current && !hasRole(user, current.role) ? (
          <Page title={current.title}>
            <EmptyState icon={Lock} title={whoMay(current.role)} />
          </Page>
        ) : (
          children
        )}
      </div>
    </div>
  );
}
