import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PacketContents, PacketField, PacketSummary } from '@/lib/api/packets';
import { countOf } from '@/lib/words';
import { quirkTexts } from '../runs/row-text';
import { CopyButton } from '../ui/copy-button';
import { BerTree } from './ber-tree';
import { fieldAt } from './field-tree';
import { HexDump } from './hex-dump';
import { useFieldSelection } from './use-field-selection';

const bytes = (count: number): string => countOf(count, 'byte');

const TOWARDS = { sent: 'to', received: 'from' };

interface PacketViewProps {
  packet: PacketSummary;
  contents: PacketContents;
}

/** One message, as a tree and as bytes. Selecting in either selects in both. */
export function PacketView({ packet, contents }: PacketViewProps): ReactNode {
  const { number, fault, size, pastedAt, direction, peer, version, level } = packet;
  const { fields } = contents;
  // A message that ends too soon has its fault just past its last byte.
  const faultOffset = fault && size > 0 ? Math.min(fault.offset, size - 1) : undefined;
  const selection = useFieldSelection(fields, faultOffset);
  const field = fields[selection.selected ?? -1];
  const facts = [
    peer && direction ? `${TOWARDS[direction]} ${peer}` : peer,
    version && `v${version}${level ? ` ${level}` : ''}`,
    bytes(size) + (pastedAt ? `, from byte ${pastedAt} of what was pasted` : ''),
  ];

  return (
    <section aria-label="Packet" className="@container flex h-full flex-col">
      <div className="flex h-9 shrink-0 items-center gap-3 border-b bg-panel pr-2 pl-4 text-xs">
        <h2 className="shrink-0 font-medium">Packet {number}</h2>
        <p className="min-w-0 flex-1 truncate text-muted">{facts.filter(Boolean).join(' · ')}</p>
        <CopyButton text={contents.hex} what="masked hex" />
      </div>
      {fault && (
        <p className="flex shrink-0 items-center gap-2 border-b bg-bad-wash px-4 py-1.5 text-xs">
          <CircleAlert className="size-3.5 shrink-0 text-bad" />
          <span>
            Not valid SNMP at{' '}
            <button className="link" onClick={() => selection.selectByte(faultOffset ?? 0)}>
              byte {fault.offset}
            </button>
            {pastedAt && ` (${pastedAt + fault.offset} as pasted)`}: {fault.reason}.
          </span>
        </p>
      )}
      <div className="flex min-h-0 flex-1 @max-xl:flex-col @max-xl:*:min-h-0 @max-xl:*:flex-1">
        <BerTree
          fields={fields}
          selection={selection}
          faulty={faultOffset === undefined ? undefined : fieldAt(fields, faultOffset)}
        />
        <HexDump contents={contents} selection={selection} faultOffset={faultOffset} />
      </div>
      <div role="group" aria-label="Selected field" className="shrink-0 border-t px-4 text-xs">
        {field ? (
          <FieldDetails field={field} />
        ) : (
          <p className="py-2 text-muted">
            Select a field to see its bytes, or a byte to see its field.
          </p>
        )}
      </div>
    </section>
  );
}

function FieldDetails({ field }: { field: PacketField }): ReactNode {
  const { label, type, start, contents, end, value, raw, masked } = field;
  const text = raw ? `${value} (${raw})` : value;
  return (
    <>
      <div className="flex h-8 items-center gap-3">
        <span className="shrink-0 font-medium">{label}</span>
        <span className="shrink-0 text-muted tabular-nums">
          {type && `${type}, `}
          {bytes(end - contents)}, at byte {start}
        </span>
        <span title={text} className="min-w-0 flex-1 truncate font-mono">
          {text}
        </span>
        {!masked && value && <CopyButton text={value} what="value" className="-mr-2" />}
      </div>
      {quirkTexts(field).map((quirk) => (
        <p key={quirk} className="flex gap-2 pb-2 text-warn">
          <TriangleAlert className="mt-px size-3.5 shrink-0" />
          {quirk}
        </p>
      ))}
    </>
  );
}
