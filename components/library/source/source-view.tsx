import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { queryWords } from '@/lib/api/row-match';
import type { ModuleSource } from '@/lib/api/library';
import { countOf } from '@/lib/words';
import { ViewBar } from '../../ui/bars';
import { CopyButton } from '../../ui/copy-button';
import { Tail } from '../../ui/tail';
import { useStableCallback } from '../../ui/use-stable-callback';
import { toListing } from './listing';
import { SourceFind } from './source-find';
import { SourceLine } from './source-line';
import type { SourcePlace } from './use-source-place';

const LINE_HEIGHT = 20;
const LINES_ABOVE = 5;

interface SourceViewProps {
  source: ModuleSource;
  place: SourcePlace;
}

export function SourceView({ source, place: { line, jumps, goTo } }: SourceViewProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const listing = useMemo(() => toListing(source), [source]);
  const [sought, setSought] = useState('');
  const words = useMemo(() => queryWords(sought), [sought]);
  const follow = useStableCallback((number: number) => goTo(number));
  // eslint-disable-next-line react-hooks/incompatible-library -- the virtualizer stays in this component
  const virtualizer = useVirtualizer({
    count: listing.lines.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => LINE_HEIGHT,
    overscan: 12,
    paddingStart: 8,
    paddingEnd: 24,
    scrollPaddingStart: LINES_ABOVE * LINE_HEIGHT,
  });

  useEffect(() => {
    virtualizer.scrollToIndex((line ?? 1) - 1, { align: 'start' });
  }, [virtualizer, line, jumps]);

  const items = virtualizer.getVirtualItems();
  return (
    <>
      <ViewBar className="text-xs">
        <Tail title={source.file} className="font-mono text-soft">
          {source.file}
        </Tail>
        <span className="mr-auto shrink-0 text-muted">{countOf(listing.lines.length, 'line')}</span>
        <SourceFind
          lines={listing.lines}
          text={sought}
          line={line}
          onChange={setSought}
          onGoTo={(number) => goTo(number, 'replace')}
        />
        <CopyButton text={source.text} what="source" />
      </ViewBar>
      <div
        ref={scroller}
        role="region"
        aria-label="Source"
        tabIndex={0}
        className="min-h-0 flex-1 overflow-y-auto font-mono text-xs/5 -outline-offset-2 [overflow-anchor:none] max-sm:text-2xs/5"
      >
        <div style={{ height: virtualizer.getTotalSize(), paddingTop: items[0]?.start }}>
          {items.map(({ index }) => (
            <div key={index} ref={virtualizer.measureElement} data-index={index}>
              <SourceLine
                listing={listing}
                number={index + 1}
                marked={index + 1 === line}
                words={words}
                onGoTo={follow}
              />
            </div>
          ))}
        </div>
      </div>
    </>
  );
}
