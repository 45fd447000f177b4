import { skipToken, useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import type { FetchInput, ImportOptions, LibraryJob } from '@/lib/api/library';
import type { ApiProblem } from '@/lib/api/problem';
import { MibdeckError, toProblem } from '@/lib/errors';
import { LIMITS } from '@/lib/limits';
import { problemOf, request, RequestError, upload } from '../api/request';
import type { ChosenFile } from './chosen-files';
import { refreshLibrary } from './queries';

const POLL_MS = 200;

const NO_FILES: ApiProblem = {
  code: 'no-files',
  message: 'No files could be read from what was dropped.',
  hint: 'Check that the folder has files and that you may read them, or pack it as a .zip.',
};

type Files = ChosenFile[] | Promise<ChosenFile[]>;

export type JobOrder =
  | ({ kind: 'import'; files: Files } & Partial<ImportOptions>)
  | ({ kind: 'fetch' } & FetchInput)
  | { kind: 'rescan' };

export interface Job {
  /** What this page last asked for. A reload forgets it, though the job goes on. */
  order: JobOrder | undefined;
  /** While files are on their way to the server, how much of them has gone. */
  sent: number | undefined;
  status: LibraryJob | undefined;
  problem: ApiProblem | undefined;
  busy: boolean;
  start: (order: JobOrder) => void;
  dismiss: () => void;
}

/** The server would refuse these too, but only after a long upload. */
function faultOf(chosen: ChosenFile[]): ApiProblem | undefined {
  if (chosen.length === 0) return NO_FILES;
  if (chosen.length > LIMITS.importFiles) {
    return toProblem(new MibdeckError('too-many-files', { limit: LIMITS.importFiles }));
  }
  if (chosen.reduce((bytes, { file }) => bytes + file.size, 0) > LIMITS.importBytes) {
    return toProblem(new MibdeckError('import-too-large', { limit: LIMITS.importBytes }));
  }
  return undefined;
}

async function send(order: JobOrder, onProgress: (sent: number) => void): Promise<LibraryJob> {
  if (order.kind === 'rescan') return request('POST', '/library/rescans');
  if (order.kind === 'fetch') {
    return request('POST', '/library/fetches', { modules: order.modules });
  }

  const { kind: _, files, ...options } = order;
  const chosen = await Promise.resolve(files).catch(() => []);
  const fault = faultOf(chosen);
  if (fault) throw new RequestError(0, fault);
  const form = new FormData();
  for (const { path, file } of chosen) form.append('files', file, path);
  const query = new URLSearchParams(Object.entries(options).map(([key, to]) => [key, String(to)]));
  return upload(`/library/imports?${query}`, form, onProgress);
}

/** Starts a change of the library and follows it. The caller keeps its id. */
export function useJob(id: string | null, setId: (id: string | null) => void): Job {
  const client = useQueryClient();
  const [sent, setSent] = useState(0);
  const starting = useMutation({
    mutationFn(order: JobOrder) {
      setSent(0);
      return send(order, setSent);
    },
  });
  const { data, error } = useQuery({
    queryKey: ['job', id],
    queryFn:
      id === null
        ? skipToken
        : () => request<LibraryJob>('GET', `/library/jobs/${encodeURIComponent(id)}`),
    staleTime: ({ state }) => (state.data?.state === 'running' ? 0 : Infinity),
    refetchInterval: ({ state }) =>
      state.data?.state === 'running' && !state.error ? POLL_MS : false,
  });

  const status = starting.isPending || error ? undefined : data;
  // The socket says so too, unless a proxy keeps it from opening.
  const changed = status?.state === 'done' && status.kind !== 'preview';
  useEffect(() => {
    if (changed) void refreshLibrary(client);
  }, [client, changed]);

  const failure = starting.error ?? error;
  return {
    order: starting.variables,
    sent: starting.isPending ? sent : undefined,
    status,
    problem: failure ? problemOf(failure) : status?.error,
    busy: starting.isPending || status?.state === 'running',
    start(order) {
      setId(null);
      starting.mutate(order, {
        onSuccess(job) {
          client.setQueryData(['job', job.id], job);
          setId(job.id);
        },
      });
    },
    dismiss() {
      starting.reset();
      setId(null);
    },
  };
}

export const whileBusy = ({ busy }: Job): string | undefined =>
  busy ? 'Wait for the change in hand to end.' : undefined;
