import { useState } from 'react';
import type { Definition } from '@/lib/api/mib';

const DOWN_TO_MIB_2 = ['1', '1.3', '1.3.6', '1.3.6.1', '1.3.6.1.2', '1.3.6.1.2.1'];

export interface TreeState {
  open: ReadonlySet<string>;
  selected: string | undefined;
  setOpen: (open: ReadonlySet<string>) => void;
  setSelected: (oid: string) => void;
  collapse: () => void;
}

/** The tree opens to `revealed` and selects it, each time it changes. */
export function useTreeState(revealed: Definition | undefined): TreeState {
  const [open, setOpen] = useState<ReadonlySet<string>>(new Set(DOWN_TO_MIB_2));
  const [selected, setSelected] = useState<string>();
  const [lastRevealed, setLastRevealed] = useState<Definition>();
  if (revealed !== lastRevealed) {
    setLastRevealed(revealed);
    if (revealed) {
      setSelected(revealed.oid);
      setOpen(new Set([...open, ...revealed.path.map(({ oid }) => oid)]));
    }
  }
  return { open, selected, setOpen, setSelected, collapse: () => setOpen(new Set(DOWN_TO_MIB_2)) };
}
