import type { ReactNode } from 'react';

interface ShortTableProps {
  label: string;
  /** A last column, for each row's actions, is added to these. */
  headings: string[];
  children: ReactNode;
}

export function ShortTable({ label, headings, children }: ShortTableProps): ReactNode {
  return (
    <div className="relative overflow-x-auto rounded-lg border">
      <table
        aria-label={label}
        className="w-full text-left [&_:is(th,td)]:px-3 max-md:[&_tr>:last-child]:sticky max-md:[&_tr>:last-child]:right-0 max-md:[&_tr>:last-child]:bg-surface"
      >
        <thead className="text-xs text-muted">
          <tr className="whitespace-nowrap *:py-2 *:font-medium">
            {headings.map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
            <th className="w-0">
              <span className="sr-only">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody className="*:border-t max-md:whitespace-nowrap [&_td]:py-1.5 [&_td]:wrap-anywhere">
          {children}
        </tbody>
      </table>
    </div>
  );
}
