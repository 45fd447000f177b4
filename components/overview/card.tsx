import { LoaderCircle, Table2, type LucideIcon } from 'lucide-react';
import { use, useState, type ComponentProps, type ReactNode } from 'react';
import { formatCount } from '@/lib/words';
import { browseHref } from '../browse/browse-params';
import { Button, ButtonLink } from '../ui/button';
import { ErrorPanel } from '../ui/error-panel';
import { Grid } from '../ui/grid/grid';
import { HEADER_HEIGHT } from '../ui/grid/grid-header';
import { useRowList } from '../ui/grid/use-row-list';
import { OverviewAgent } from './figure-link';
import type { SectionState } from './sections';

const ROW_HEIGHT = 28;
/** A tall window has room for more than `mostRows`. */
const TALL_WINDOW_SHARE = '30vh';

const byKey = ({ key }: { key: string }): string => key;

/** What every section's card is given. */
export interface SectionProps<Row> {
  section: SectionState<Row>;
  onRetry: () => void;
}

interface CardProps<Row> extends SectionProps<Row> {
  title: string;
  icon: LucideIcon;
  actions?: ReactNode;
  children: ReactNode;
}

/** A section, once it has rows or has failed. */
export function Card<Row>(props: CardProps<Row>): ReactNode {
  const { title, icon: Icon, section, onRetry, actions, children } = props;
  const { rows, table, isReading, problem } = section;
  const agent = use(OverviewAgent);
  if (rows.length === 0 && !problem) return null;
  return (
    <section
      aria-label={title}
      aria-busy={isReading}
      className="min-w-0 overflow-clip rounded-lg border bg-surface shadow-xs"
    >
      <header className="flex min-h-11 flex-wrap items-center gap-2 border-b py-1 pr-2 pl-4">
        <Icon className="size-4 text-muted" />
        <h2 className="font-semibold">{title}</h2>
        {rows.length > 0 && (
          <span className="text-muted tabular-nums">{formatCount(rows.length)}</span>
        )}
        {isReading && <LoaderCircle className="size-3.5 text-muted motion-safe:animate-spin" />}
        <div className="ml-auto flex min-w-0 items-center gap-2 max-sm:flex-wrap">
          {rows.length > 0 && actions}
          {table && (
            <ButtonLink
              size="small"
              variant="ghost"
              icon={Table2}
              aria-label={`Table of ${title.toLowerCase()}`}
              href={browseHref({ agent, oid: table, table })}
            >
              Table
            </ButtonLink>
          )}
        </div>
      </header>
      {problem && (
        <ErrorPanel
          problem={problem}
          className="m-3"
          action={
            <Button size="small" busy={isReading} onClick={onRetry}>
              Try again
            </Button>
          }
        />
      )}
      {rows.length > 0 && children}
    </section>
  );
}

type CardGridProps<Row> = { rows: readonly Row[]; mostRows?: number } & Pick<
  ComponentProps<typeof Grid<Row>>,
  'label' | 'columns' | 'sort' | 'onSort' | 'onOpen'
>;

/** A grid as tall as its rows, up to a point. Half a row then shows that there are more. */
export function CardGrid<Row extends { key: string }>(props: CardGridProps<Row>): ReactNode {
  const { rows, mostRows = 8, ...rest } = props;
  const list = useRowList(rows, byKey);
  const [column, setColumn] = useState(0);
  // The keyboard sorts by the cursor's column.
  const cursor = rest.onSort && { column, onMove: setColumn };
  const height = HEADER_HEIGHT + rows.length * ROW_HEIGHT;
  const maxHeight = `max(${HEADER_HEIGHT + (mostRows + 0.5) * ROW_HEIGHT}px, ${TALL_WINDOW_SHARE})`;
  return (
    <div className="flex flex-col tabular-nums" style={{ height, maxHeight }}>
      <Grid {...rest} {...list} cursor={cursor} rowHeight={ROW_HEIGHT} />
    </div>
  );
}
