import { useEffect, useEffectEvent, useRef, useState, type RefObject } from 'react';
import type { Line } from '../lines';
import type { Span } from '../polls';
import { drawMarks, type Marks } from './marks';
import { chartOptions } from './options';
import uPlot from 'uplot';

const SHORTEST_ZOOM_MS = 5000;

export interface Drawing extends Marks {
  unit: string;
  times: number[];
  lines: readonly Line[];
  span: Span;
  /** The OID of a line to bring forward. */
  highlighted: string | undefined;
  onZoom: (span: Span) => void;
}

/** Where the pointer is. */
export interface Pointing {
  point: number;
  /** The position of the line under it, if there is one. */
  line: number | undefined;
  left: number;
  isPastMiddle: boolean;
}

/** Keeps a uPlot in `frame`, at its size and in the page's theme. */
export function usePlot(
  frame: RefObject<HTMLElement | null>,
  drawing: Drawing,
): Pointing | undefined {
  const plot = useRef<uPlot>(undefined);
  const [pointing, setPointing] = useState<Pointing>();
  const { unit, times, lines, span, highlighted } = drawing;
  const latest = useEffectEvent(() => drawing);
  // Only a change of the lines themselves needs a new plot.
  const identity = lines.map(({ oid, colour }) => oid + colour).join();

  useEffect(() => {
    const element = frame.current;
    if (!element) return;
    const size = (): { width: number; height: number } => ({
      width: element.clientWidth,
      height: element.clientHeight,
    });
    let line: number | undefined;

    function point({ cursor: { idx, left = 0 }, over }: uPlot): void {
      if (typeof idx !== 'number' || !over.matches(':hover')) return setPointing(undefined);
      const isPastMiddle = left > over.clientWidth / 2;
      setPointing({ point: idx, line, left: over.offsetLeft + left, isPastMiddle });
    }

    function zoom(self: uPlot): void {
      const { left, width } = self.select;
      self.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
      if (width === 0) return;
      const from = Math.floor(self.posToVal(left, 'x'));
      const to = Math.max(Math.ceil(self.posToVal(left + width, 'x')), from + SHORTEST_ZOOM_MS);
      latest().onZoom({ from, to });
    }

    const hooks: uPlot.Hooks.Arrays = {
      drawClear: [(self) => drawMarks(self, latest())],
      setSeries: [(_, position) => (line = position ? position - 1 : undefined)],
      setCursor: [point],
      setSelect: [zoom],
    };
    const options = { ...chartOptions(unit, latest().lines), ...size(), hooks };
    const made = new uPlot(options, dataOf(latest()), element);
    plot.current = made;
    const resizes = new ResizeObserver(() => made.setSize(size()));
    resizes.observe(element);
    const themes = new MutationObserver(() => made.redraw(false));
    themes.observe(document.documentElement, { attributeFilter: ['class'] });
    return () => {
      resizes.disconnect();
      themes.disconnect();
      made.destroy();
    };
  }, [frame, unit, identity]);

  useEffect(() => {
    plot.current?.batch((self: uPlot) => {
      self.setData(dataOf({ times, lines }));
      self.setScale('x', { min: span.from, max: span.to });
    });
  }, [times, lines, span]);

  const position = lines.findIndex(({ oid }) => oid === highlighted) + 1;
  useEffect(() => {
    plot.current?.setSeries(position || null, { focus: true });
  }, [position, identity]);

  return pointing;
}

function dataOf({ times, lines }: Pick<Drawing, 'times' | 'lines'>): uPlot.AlignedData {
  return [times, ...lines.map(({ figures }) => figures)];
}
