import { parseAsInteger, parseAsString, useQueryStates } from 'nuqs';
import { useState } from 'react';
import type { ModuleSource } from '@/lib/api/library';

export interface SourcePlace {
  line: number | undefined;
  /** Grows with each jump, so that asking again for the same line returns to it. */
  jumps: number;
  goTo: (line: number, history?: 'push' | 'replace') => void;
}

/** The marked line. The URL gives it by number, or by the name that is defined there. */
export function useSourcePlace(source: ModuleSource | undefined): SourcePlace {
  const [{ line, at }, setParams] = useQueryStates({ line: parseAsInteger, at: parseAsString });
  const [jumps, setJumps] = useState(0);
  return {
    line: line ?? source?.definitions.find(({ name }) => name === at)?.line,
    jumps,
    goTo(next, history = 'push') {
      setJumps(jumps + 1);
      void setParams({ line: next, at: null }, { history });
    },
  };
}
