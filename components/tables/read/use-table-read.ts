import { useEffect, useEffectEvent, useId, useState } from 'react';
import type { TableQuery } from '@/lib/api/tables';
import { useConnection } from '../../api/socket-provider';
import { useIsHidden } from '../../ui/use-is-hidden';
import { TableReader, UNREAD, type ReadState } from './table-reader';

export interface TableRead extends ReadState {
  refresh: () => void;
  stop: () => void;
}

/** Reads a table, and again when the query or `cause` changes, or a pause has passed. */
export function useTableRead(query: TableQuery, cause: string, pauseSeconds: number): TableRead {
  const { socket } = useConnection();
  const id = useId();
  const [state, setState] = useState(UNREAD);
  const [reader] = useState(() => new TableReader(socket, id, setState));
  const read = useEffectEvent(() => reader.read(query));

  const asked = JSON.stringify(query);
  useEffect(() => {
    read();
    return () => reader.close();
  }, [reader, asked, cause]);

  const hidden = useIsHidden();
  const { progress } = state;
  useEffect(() => {
    if (pauseSeconds === 0 || hidden || progress.state === 'running') return;
    const timer = setTimeout(() => read(), pauseSeconds * 1000);
    return () => clearTimeout(timer);
  }, [pauseSeconds, hidden, progress]);

  return { ...state, refresh: () => reader.read(query), stop: () => reader.stop() };
}
