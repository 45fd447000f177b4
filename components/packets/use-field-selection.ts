import { useMemo, useState } from 'react';
import type { PacketField } from '@/lib/api/packets';
import { closedAtFirst, fieldAt, parentsOf, visibleFields } from './field-tree';

export interface FieldSelection {
  /** Places in the list of fields. */
  visible: number[];
  closed: ReadonlySet<number>;
  selected: number | undefined;
  /** The byte that the hex dump's keys move from. */
  cursor: number | undefined;
  parentOf: (index: number) => number | undefined;
  selectField: (index: number | undefined) => void;
  selectByte: (offset: number) => void;
  setOpen: (index: number, open: boolean) => void;
}

/** One selection for the tree and the hex dump. It starts at the byte `initial`, if there is one. */
export function useFieldSelection(fields: PacketField[], initial?: number): FieldSelection {
  const parents = useMemo(() => parentsOf(fields), [fields]);
  const [state, setState] = useState(() => atByte(initial, closedAtFirst(fields)));
  const visible = useMemo(() => visibleFields(fields, state.closed), [fields, state.closed]);

  function atByte(
    cursor: number | undefined,
    closedBefore: ReadonlySet<number>,
  ): Pick<FieldSelection, 'closed' | 'selected' | 'cursor'> {
    const selected = cursor === undefined ? undefined : fieldAt(fields, cursor);
    const closed = new Set(closedBefore);
    for (let at = parents[selected ?? -1]; at !== undefined; at = parents[at]) closed.delete(at);
    return { closed, selected, cursor };
  }

  return {
    ...state,
    visible,
    parentOf: (index) => parents[index],
    selectField(selected) {
      if (selected === undefined) return;
      setState((now) => ({ ...now, selected, cursor: fields[selected]!.start }));
    },
    selectByte: (offset) => setState((now) => atByte(offset, now.closed)),
    setOpen: (index, open) =>
      setState((now) => {
        const closed = new Set(now.closed);
        if (open) closed.delete(index);
        else closed.add(index);
        return { ...now, closed };
      }),
  };
}
