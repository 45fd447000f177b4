import type { ReactNode } from 'react';
import { problemOf } from '../api/request';
import { ErrorPanel } from '../ui/error-panel';

/** The scrolling body of a page of settings. */
export function SettingsBody({
  error,
  children,
}: {
  error?: Error | null;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="relative min-h-0 flex-1 overflow-y-auto px-4 sm:px-6">
      {error && <ErrorPanel problem={problemOf(error)} className="mt-4" />}
      <div className="mx-auto max-w-4xl divide-y">{children}</div>
    </div>
  );
}

interface SettingsGroupProps {
  title: string;
  description: ReactNode;
  action?: ReactNode;
  children?: ReactNode;
}

export function SettingsGroup({
  title,
  description,
  action,
  children,
}: SettingsGroupProps): ReactNode {
  return (
    <section aria-label={title} className="flex flex-col gap-4 py-6">
      <div className="flex items-start justify-between gap-x-6 gap-y-3 max-sm:flex-col">
        <div className="min-w-0">
          <h2 className="font-semibold wrap-anywhere">{title}</h2>
          <p className="mt-1 text-muted">{description}</p>
        </div>
        {action}
      </div>
      {children}
    </section>
  );
}
