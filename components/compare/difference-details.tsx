import type { ReactNode } from 'react';
import type { ComparedSide, Comparison, DifferenceRow } from '@/lib/api/compare';
import type { ShownValue } from '@/lib/api/values';
import { browseHref } from '../browse/browse-params';
import { Fact, Facts } from '../ui/facts';
import { Link } from '../ui/link';

interface DifferenceDetailsProps {
  row: DifferenceRow | undefined;
  comparison: Comparison;
}

/** Both values in full, and as they were sent. Its height is fixed, so that it never covers a row. */
export function DifferenceDetails({ row, comparison }: DifferenceDetailsProps): ReactNode {
  if (!row) {
    return (
      <p className="grid h-30 shrink-0 place-items-center border-t bg-panel text-xs text-muted max-md:hidden">
        Select a difference to see its values in full.
      </p>
    );
  }
  return (
    <section
      aria-label="Selected difference"
      tabIndex={0}
      className="grid h-30 shrink-0 content-start gap-x-8 gap-y-2 overflow-y-auto border-t bg-panel px-4 py-3 -outline-offset-2 sm:grid-cols-2"
    >
      <div className="col-span-full">
        <Facts>
          <Fact label="OID" copy={row.oid}>
            {row.oid}
          </Fact>
        </Facts>
      </div>
      <SideValue label="Before" side={comparison.before} oid={row.oid} shown={row.before} />
      <SideValue label="After" side={comparison.after} oid={row.oid} shown={row.after} />
    </section>
  );
}

interface SideValueProps {
  label: string;
  side: ComparedSide;
  oid: string;
  shown: ShownValue | undefined;
}

function SideValue({ label, side, oid, shown }: SideValueProps): ReactNode {
  if (!shown) return <p className="text-xs/5 text-muted">Not in {side.name}.</p>;
  return (
    <div>
      <Facts>
        <Fact label={label} copy={shown.value}>
          {shown.value}
        </Fact>
        <Fact label="Raw">{`${shown.type} ${shown.raw}`}</Fact>
      </Facts>
      <Link
        href={browseHref({ agent: side.agentId, oid })}
        className="link mt-1 inline-block text-xs"
      >
        Browse in {side.name}
      </Link>
    </div>
  );
}
