import { useCallback, useLayoutEffect, useState } from 'react';
import type { ApiProblem } from '@/lib/api/problem';
import type { Row, Run } from '@/lib/api/runs';
import type { ServerMessage } from '@/lib/api/socket';
import { LIMITS } from '@/lib/limits';
import type { LiveSocket } from '../api/live-socket';
import { useConnection } from '../api/socket-provider';

/** The window moves in steps of this many rows, and reaches a step past each edge of the screen. */
const STEP = 50;

const FIRST_ROWS_WAIT_MS = 50;

const FIRST_LIMITS = { rows: 4 * STEP, count: 1 } as const;
type Purpose = keyof typeof FIRST_LIMITS;

const viewId = (purpose: Purpose, runId: string | null): string =>
  `${purpose} ${runId}`.slice(0, 64);

export interface RunView {
  run: Run;
  /** The filter that these rows passed. */
  filter: string;
  offset: number;
  rows: Row[];
  total: number;
  scanned: number;
}

export interface RunViewState {
  view?: RunView;
  /** Why the run cannot be shown at all. */
  problem?: ApiProblem;
  showRange: (first: number, size: number) => void;
}

interface Received extends Omit<RunViewState, 'showRange'> {
  id: string;
}

function receive(
  before: Received | undefined,
  id: string,
  message: ServerMessage,
): Received | undefined {
  if (message.type === 'error') return { id, problem: message.error };
  if (message.type !== 'view') return before;
  const { run, filter, offset, rows, total, scanned } = message;
  const kept = before?.id === id ? before.view?.rows : undefined;
  return { id, view: { run, filter, offset, rows: rows ?? kept ?? [], total, scanned } };
}

/**
 * Asks for the first rows of a run that `useRunView` is about to be given, and waits a moment for
 * them. A near device's rows then take the last run's place in one step, with no empty frame.
 */
export function fetchFirstRows(socket: LiveSocket, runId: string): Promise<void> {
  const id = viewId('rows', runId);
  return new Promise((resolve) => {
    setTimeout(resolve, FIRST_ROWS_WAIT_MS);
    socket.viewEarly(
      { type: 'view', id, runId, offset: 0, limit: FIRST_LIMITS.rows, filter: '' },
      (message) => {
        if (message.type !== 'view' || message.total > 0 || message.run.state !== 'running') {
          resolve();
        }
      },
    );
  });
}

/** Follows a run over the socket, holding only the rows near the screen. */
export function useRunView(
  runId: string | null,
  filter: string,
  purpose: Purpose = 'rows',
): RunViewState {
  const { socket } = useConnection();
  const id = viewId(purpose, runId);
  const [received, setReceived] = useState<Received>();
  const [range, setRange] = useState({ key: '', offset: 0, limit: FIRST_LIMITS[purpose] });
  const key = `${runId} ${filter}`;
  const offset = range.key === key ? range.offset : 0;
  const { limit } = range;

  useLayoutEffect(() => {
    if (runId === null) return;
    socket.view({ type: 'view', id, runId, offset, limit, filter }, (message) =>
      setReceived((before) => receive(before, id, message)),
    );
  }, [socket, id, runId, offset, limit, filter]);
  // Also before the paint, or a pane that moves would close the view that its successor has opened.
  useLayoutEffect(() => () => socket.closeView(id), [socket, id]);

  const { view, problem } = received?.id === id ? received : {};
  const shownKey = `${runId} ${view?.filter}`;
  const showRange = useCallback(
    (first: number, size: number) => {
      const next = {
        key: shownKey,
        offset: Math.max(0, Math.floor(first / STEP) - 1) * STEP,
        limit: Math.min((Math.max(1, Math.ceil(size / STEP)) + 3) * STEP, LIMITS.rowsPerPage),
      };
      setRange((now) =>
        now.key === next.key && now.offset === next.offset && now.limit === next.limit ? now : next,
      );
    },
    [shownKey],
  );
  return { view, problem, showRange };
}
