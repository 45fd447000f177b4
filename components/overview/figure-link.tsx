import { createContext, use, type ReactNode } from 'react';
import type { Figure } from '@/lib/api/overview';
import { browseHref } from '../browse/browse-params';
import { classes } from '../ui/classes';
import { Link } from '../ui/link';

/** The id of the agent that the figures are of. */
export const OverviewAgent = createContext('');

interface FigureLinkProps<Value> {
  figure: Figure<Value> | undefined;
  format?: (value: Value) => ReactNode;
  /** The tooltip, over the OID. A text's own is the whole of it. */
  title?: string;
  wraps?: boolean;
  className?: string;
}

/** A value that leads to its instance in Browse. One that the device lacks shows nothing. */
export function FigureLink<Value>(props: FigureLinkProps<Value>): ReactNode {
  const { figure, format = String, wraps, className } = props;
  const agent = use(OverviewAgent);
  if (!figure) return null;
  const { value, oid } = figure;
  const title = props.title ?? (typeof value === 'string' ? value : undefined);
  return (
    <Link
      href={browseHref({ agent, oid })}
      title={title ? `${title}\n${oid}` : oid}
      className={classes(
        'rounded-xs underline-offset-2 hover:text-accent-ink hover:underline',
        !wraps && 'truncate',
        className,
      )}
    >
      {format(value)}
    </Link>
  );
}
