import type { ReactNode } from 'react';
import { classes } from '../../ui/classes';
import { formatMoment } from '../../ui/moment';
import { formatFigure } from '../figures';
import type { Line } from '../lines';
import { Swatch } from './swatch';
import type { Drawing, Pointing } from './use-plot';

const MOST_LISTED = 6;

/** The figures under the pointer: the highest, and that of the line that it is on. */
export function Readout({ drawing, at }: { drawing: Drawing; at: Pointing }): ReactNode {
  const { times, lines, unit } = drawing;
  const time = times[at.point];
  if (time === undefined) return null;
  const pointed = lines[at.line ?? -1];
  const height = ({ figures }: Line): number => figures[at.point] ?? -Number.MAX_VALUE;
  const listed = [...lines]
    .sort((a, b) => height(b) - height(a))
    .filter((line, rank) => rank < MOST_LISTED || line === pointed);
  return (
    <div
      style={{ left: at.left }}
      className={classes(
        'floating pointer-events-none absolute top-5 w-max max-w-96 px-2.5 py-2 text-xs/5',
        at.isPastMiddle ? '-ml-3 -translate-x-full' : 'ml-3',
      )}
    >
      <p className="text-muted tabular-nums">{formatMoment(time)}</p>
      {listed.map((line) => (
        <p
          key={line.oid}
          className={classes('flex items-center gap-2', line !== pointed && 'text-soft')}
        >
          <Swatch line={line} />
          <span className={classes('truncate', line === pointed && 'font-medium')}>
            {line.title}
          </span>
          <span className="ml-auto shrink-0 pl-3 font-mono">
            {formatFigure(line.figures[at.point], unit)}
          </span>
        </p>
      ))}
      {lines.length > listed.length && (
        <p className="text-muted">{lines.length - listed.length} more</p>
      )}
    </div>
  );
}
