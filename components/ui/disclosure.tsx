import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';

export function Disclosure(props: { summary: string; children: ReactNode }): ReactNode {
  return (
    <details className="group">
      <summary className="flex w-fit cursor-pointer list-none items-center gap-1 rounded-xs text-xs text-soft select-none hover:text-ink">
        <ChevronRight className="size-3.5 text-muted group-open:rotate-90" />
        {props.summary}
      </summary>
      <div className="mt-1.5 pl-4.5 text-xs/5 wrap-anywhere">{props.children}</div>
    </details>
  );
}
