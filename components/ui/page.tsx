import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from './link';

interface PageProps {
  title: string;
  /** Stands after the title. */
  badge?: ReactNode;
  parent?: { title: string; href: string };
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, badge, parent, actions, children }: PageProps): ReactNode {
  return (
    <>
      <header className="flex min-h-13 shrink-0 items-center gap-x-1.5 gap-y-2 border-b py-2 pr-2.5 pl-4 max-lg:flex-wrap">
        {parent && (
          <>
            <Link href={parent.href} className="rounded-xs text-muted hover:text-ink">
              {parent.title}
            </Link>
            <ChevronRight className="size-3.5 shrink-0 text-muted" />
          </>
        )}
        <h1 className="truncate font-semibold">{title}</h1>
        {badge}
        <div className="ml-auto flex items-center gap-2 empty:hidden max-lg:flex-wrap max-sm:grow max-sm:justify-end">
          {actions}
        </div>
      </header>
      <div className="flex min-h-0 flex-1 flex-col">{children}</div>
    </>
  );
}
