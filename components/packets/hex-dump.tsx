import { useEffect, useId, useRef, type KeyboardEvent, type ReactNode } from 'react';
import type { PacketContents } from '@/lib/api/packets';
import { classes } from '../ui/classes';
import { useVirtualRows } from '../ui/use-virtual-rows';
import type { FieldSelection } from './use-field-selection';

const ROW_BYTES = 16;
const ROW_HEIGHT = 20;
const STEPS: Partial<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -ROW_BYTES,
  ArrowDown: ROW_BYTES,
  PageUp: -12 * ROW_BYTES,
  PageDown: 12 * ROW_BYTES,
  Home: -Infinity,
  End: Infinity,
};

interface HexDumpProps {
  contents: PacketContents;
  selection: FieldSelection;
  faultOffset: number | undefined;
}

/** Offsets are decimal, as in the words of a fault and in Net-SNMP's dumps. */
export function HexDump({ contents, selection, faultOffset }: HexDumpProps): ReactNode {
  const { hex, masks, fields } = contents;
  const { cursor, selected, selectByte } = selection;
  const field = fields[selected ?? -1];
  const size = hex.length / 2;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const rows = Math.ceil(size / ROW_BYTES);
  const virtualizer = useVirtualRows(scroller, rows, ROW_HEIGHT);
  const items = virtualizer.getVirtualItems();
  const cursorRow = Math.floor((cursor ?? -1) / ROW_BYTES);
  const cursorInView = items.some(({ index }) => index === cursorRow);
  useEffect(() => {
    if (cursorRow >= 0) virtualizer.scrollToIndex(cursorRow);
  }, [virtualizer, cursorRow]);

  function onKeyDown(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (step === undefined || event.altKey) return;
    event.preventDefault();
    const from = cursor ?? (Number.isFinite(step) ? -step : 0);
    selectByte(Math.max(0, Math.min(from + step, size - 1)));
  }

  const isSelected = (at: number): boolean => !!field && at >= field.start && at < field.end;
  const isMasked = (at: number): boolean => masks.some(([start, end]) => at >= start && at < end);
  const digitsAt = (at: number): string => hex.slice(2 * at, 2 * at + 2);

  function characterAt(at: number): string {
    const byte = parseInt(digitsAt(at), 16);
    return byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.';
  }

  function colours(at: number): string {
    if (at === faultOffset) return 'bg-bad-solid text-on-accent';
    if (!field || !isSelected(at)) return isMasked(at) ? 'text-muted' : 'text-soft';
    return at < field.contents ? 'bg-accent text-on-accent' : 'bg-accent-wash text-accent-ink';
  }

  function renderRow(index: number, top: number): ReactNode {
    const first = index * ROW_BYTES;
    const offsets = Array.from({ length: Math.min(ROW_BYTES, size - first) }, (_, n) => first + n);
    return (
      <div
        key={index}
        role="row"
        aria-rowindex={index + 1}
        style={{ top }}
        className="absolute left-0 flex w-full cursor-default px-3 whitespace-pre select-none"
      >
        <span role="rowheader" className="mr-1.5 w-[5ch] shrink-0 text-muted">
          {String(first).padStart(4, '0')}
        </span>
        {offsets.map((at) => (
          <span
            key={at}
            id={`${id}-${at}`}
            role="gridcell"
            aria-selected={isSelected(at)}
            onClick={() => selectByte(at)}
            className={classes(
              'w-[3ch] shrink-0 text-center nth-9:mr-1.5 @max-md:w-[2.6ch]',
              colours(at),
              at === cursor && 'ring-ink ring-inset group-focus-visible/hex:ring-1',
            )}
          >
            {isMasked(at) ? '**' : digitsAt(at)}
          </span>
        ))}
        <span aria-hidden className="ml-auto w-[16ch] shrink-0 @max-4xl:hidden">
          {offsets.map((at) => (
            <span
              key={at}
              onClick={() => selectByte(at)}
              className={classes('inline-block', colours(at))}
            >
              {characterAt(at)}
            </span>
          ))}
        </span>
      </div>
    );
  }

  return (
    <div
      ref={scroller}
      role="grid"
      tabIndex={0}
      aria-label="Hex dump"
      aria-rowcount={rows}
      aria-activedescendant={cursorInView ? `${id}-${cursor}` : undefined}
      onKeyDown={onKeyDown}
      className={classes(
        'group/hex shrink-0 [scrollbar-gutter:stable] overflow-y-auto bg-panel font-mono text-2xs/5 @max-xl:border-t @xl:border-l',
        cursorInView ? 'outline-none' : '-outline-offset-2',
      )}
    >
      <div
        className="relative w-[calc(71ch+2.25rem)] @max-4xl:w-[calc(53ch+2.25rem)] @max-md:w-[calc(47ch+2.25rem)]"
        style={{ height: virtualizer.getTotalSize() }}
      >
        {items.map(({ index, start }) => renderRow(index, start))}
      </div>
    </div>
  );
}
