import type { ReactNode } from 'react';
import type { SectionRows } from '@/lib/api/overview';
import { FigureLink } from './figure-link';

interface IdentityProps {
  system: SectionRows['system'] | undefined;
  /** Stands in for a device that has no sysName. */
  agentName: string;
  address: string | undefined;
  actions: ReactNode;
}

export function Identity({ system, agentName, address, actions }: IdentityProps): ReactNode {
  const facts = [
    ['Location', system?.location],
    ['Contact', system?.contact],
    ['Object ID', system?.objectId],
  ] as const;
  return (
    <section aria-label="Identity" className="px-1">
      <div className="flex items-center gap-x-3">
        <h2 className="flex min-w-0 text-xl font-semibold tracking-tight">
          {system?.name ? <FigureLink figure={system.name} /> : agentName}
        </h2>
        {address && (
          <span className="flex-1 truncate pt-1 font-mono text-xs text-muted">{address}</span>
        )}
        <div className="ml-auto flex shrink-0 items-center gap-3">{actions}</div>
      </div>
      <p className="mt-0.5 line-clamp-2 wrap-anywhere text-soft empty:hidden">
        <FigureLink
          figure={system?.description}
          format={(text) => text.replaceAll('\n', ' · ')}
          wraps
        />
      </p>
      <dl className="mt-1.5 flex flex-wrap gap-x-6 gap-y-1 empty:hidden">
        {facts.map(
          ([label, figure]) =>
            figure && (
              <div key={label} className="flex max-w-full gap-2">
                <dt className="shrink-0 text-muted">{label}</dt>
                <dd className="flex min-w-0">
                  <FigureLink figure={figure} />
                </dd>
              </div>
            ),
        )}
      </dl>
    </section>
  );
}
