import { useState } from 'react';
import { problemOf, request } from '../../api/request';

interface EditConflict<Saved> {
  /** What the form started from. A later read must not pass for it. */
  base: Saved | undefined;
  /** What someone else has saved since, once a save has been refused for that. */
  newer: Saved | undefined;
  /** Waits for a save, and gives nothing if it met a conflict. */
  guard: (saving: Promise<Saved>) => Promise<Saved | undefined>;
  /** Makes the newer one the base. */
  rebase: () => void;
  dismiss: () => void;
}

export function useEditConflict<Saved extends { id: string }>(
  opened: Saved | undefined,
  pathOf: (id: string) => string,
): EditConflict<Saved> {
  const [base, setBase] = useState(opened);
  const [newer, setNewer] = useState<Saved>();

  async function guard(saving: Promise<Saved>): Promise<Saved | undefined> {
    try {
      return await saving;
    } catch (error) {
      if (!base || problemOf(error).code !== 'edit-conflict') throw error;
      setNewer(await request<Saved>('GET', pathOf(base.id)));
      return undefined;
    }
  }

  function rebase(): void {
    setBase(newer);
    setNewer(undefined);
  }

  return { base, newer, guard, rebase, dismiss: () => setNewer(undefined) };
}
