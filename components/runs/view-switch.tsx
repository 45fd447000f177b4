import type { ReactNode } from 'react';

export const RUN_VIEWS = ['rows', 'packets'] as const;
export type RunViewName = (typeof RUN_VIEWS)[number];

const TITLES: Record<RunViewName, string> = { rows: 'Rows', packets: 'Packets' };

interface ViewSwitchProps {
  shown: RunViewName;
  onShow: (view: RunViewName) => void;
}

export function ViewSwitch({ shown, onShow }: ViewSwitchProps): ReactNode {
  return (
    <div role="group" aria-label="View" className="flex h-7 shrink-0 rounded-md bg-hover p-0.5">
      {RUN_VIEWS.map((view) => (
        <button
          key={view}
          aria-pressed={view === shown}
          onClick={() => onShow(view)}
          className="cursor-pointer rounded-sm px-2.5 text-xs font-medium text-muted hover:text-ink aria-pressed:bg-surface aria-pressed:text-ink aria-pressed:shadow-xs"
        >
          {TITLES[view]}
        </button>
      ))}
    </div>
  );
}
