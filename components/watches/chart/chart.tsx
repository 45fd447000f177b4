import 'uplot/dist/uPlot.min.css';
import { useRef, type ReactNode } from 'react';
import { countOf } from '@/lib/words';
import { formatMoment } from '../../ui/moment';
import { objectsOf } from '../lines';
import { Readout } from './readout';
import { usePlot, type Drawing } from './use-plot';

function describe({ lines, unit, span, gaps, restarts }: Drawing): string {
  const parts = [
    `Chart of ${objectsOf(lines)}${unit && ` in ${unit}`}`,
    countOf(lines.length, 'line'),
    `from ${formatMoment(span.from)} to ${formatMoment(span.to)}`,
    gaps.length > 0 && countOf(gaps.length, 'gap'),
    restarts.length > 0 && countOf(restarts.length, 'restart'),
  ];
  return parts.filter(Boolean).join(', ');
}

/** Lines of one unit, over time. */
export function Chart(drawing: Drawing): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const pointing = usePlot(frame, drawing);
  return (
    <div className="relative min-h-36 flex-1">
      <div
        ref={frame}
        role="img"
        aria-label={describe(drawing)}
        className="absolute inset-0 overflow-hidden [&_.u-cursor-x]:border-muted! [&_.u-over]:cursor-crosshair [&_.u-select]:bg-accent/15!"
      />
      {pointing && <Readout drawing={drawing} at={pointing} />}
    </div>
  );
}
