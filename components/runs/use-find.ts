import { useQuery } from '@tanstack/react-query';
import { useMemo, useState } from 'react';
import type { ApiProblem } from '@/lib/api/problem';
import type { FindQuery, Found } from '@/lib/api/find';
import { queryWords } from '@/lib/api/row-match';
import { problemOf, request } from '../api/request';
import { SEARCH_CHARACTERS } from '../ui/search-input';
import { useDebounced } from '../ui/use-debounced';
import { runPath } from './queries';
import { useRunView, type RunView } from './use-run-view';

export interface Find {
  words: string[];
  /** The latest match. It is a new object after each step, even one that finds the same row. */
  match: Found['match'];
  /** Absent until the server has begun to count. */
  count?: { total: number; isFinal: boolean };
  problem?: ApiProblem;
  step: (direction: FindQuery['direction']) => void;
}

interface Step extends Pick<FindQuery, 'from' | 'direction'> {
  subject: string;
  number: number;
}

/** Finds rows anywhere in a run, going on from the selected one. */
export function useFind(
  view: RunView | undefined,
  typed: string,
  selected: number | undefined,
): Find {
  const text = useDebounced(typed.trim().slice(0, SEARCH_CHARACTERS), 120);
  const runId = text && view ? view.run.id : null;
  const words = useMemo(() => queryWords(text), [text]);
  const filter = view?.filter ?? '';

  // A view of the matches keeps their count current. The server scans once for it and the steps.
  const both = `${filter} ${text}`;
  const { view: counted } = useRunView(runId, both, 'count');
  const count =
    counted?.filter === both
      ? {
          total: counted.total,
          isFinal: counted.run.state !== 'running' && counted.scanned >= counted.run.count,
        }
      : undefined;

  const subject = `${runId} ${both}`;
  const [last, setLast] = useState<Step>();
  if (last?.subject !== subject) {
    setLast({
      subject,
      number: (last?.number ?? 0) + 1,
      from: selected ?? 0,
      direction: 'forward',
    });
  }
  const { data, error } = useQuery({
    queryKey: ['find', last, runId, text, filter],
    queryFn: ({ signal }) => {
      const { from = 0, direction = 'forward' } = last ?? {};
      const query = new URLSearchParams({ text, filter, from: String(from), direction });
      return request<Found>(
        'GET',
        `${runPath({ id: runId ?? '' })}/find?${query}`,
        undefined,
        signal,
      );
    },
    enabled: last?.subject === subject && Boolean(count?.total),
    structuralSharing: false,
    staleTime: Infinity,
    gcTime: 0,
  });

  return {
    words,
    match: data?.match,
    count,
    problem: error ? problemOf(error) : undefined,
    step(direction) {
      const from = direction === 'forward' ? (selected ?? -1) + 1 : (selected ?? 0) - 1;
      setLast({ subject, number: (last?.number ?? 0) + 1, from, direction });
    },
  };
}
