import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  /** What to do first. */
  children?: ReactNode;
  actions?: ReactNode;
}

export function EmptyState({ icon: Icon, title, children, actions }: EmptyStateProps): ReactNode {
  return (
    <div className="flex h-full flex-col items-center justify-center p-6 pb-16 text-center">
      <div className="mb-4 grid size-10 place-items-center rounded-lg border bg-raised text-muted shadow-xs">
        <Icon className="size-5" strokeWidth={1.5} />
      </div>
      <h2 className="max-w-full font-semibold wrap-anywhere">{title}</h2>
      {children && (
        <p className="mt-1 max-w-sm text-balance wrap-anywhere text-muted">{children}</p>
      )}
      {actions && <div className="mt-5 flex flex-wrap justify-center gap-2">{actions}</div>}
    </div>
  );
}
