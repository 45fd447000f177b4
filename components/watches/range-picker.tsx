import { ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/button';
import { formatMoment } from '../ui/moment';
import { Segments } from '../ui/segments';
import { formatSpan } from './figures';
import type { Range } from './use-range';

export function RangePicker({ range }: { range: Range }): ReactNode {
  const { offered, lastSeconds, zoom } = range;
  return (
    <>
      {zoom && (
        <Button size="small" icon={ZoomOut} onClick={() => range.zoomTo(undefined)}>
          Zoom out
          <span className="font-normal text-muted tabular-nums">
            {formatMoment(zoom.from)} to {formatMoment(zoom.to)}
          </span>
        </Button>
      )}
      <Segments
        label="Range"
        options={offered.map((seconds) => ({ value: String(seconds), title: formatSpan(seconds) }))}
        chosen={zoom ? '' : String(lastSeconds)}
        onChoose={(seconds) => range.choose(Number(seconds))}
      />
    </>
  );
}
