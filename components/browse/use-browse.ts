import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useQueryStates } from 'nuqs';
import { useState } from 'react';
import type { ApiProblem } from '@/lib/api/problem';
import type { Operation, Run } from '@/lib/api/runs';
import { problemOf, request } from '../api/request';
import { useConnection } from '../api/socket-provider';
import { splitOids } from '../mib/names';
import { lookupQuery } from '../mib/queries';
import { runKey, useRun } from '../runs/queries';
import { fetchFirstRows } from '../runs/use-run-view';
import type { RunViewName } from '../runs/view-switch';
import { NO_TABLE_SETTINGS, TABLE_PARAMS } from '../tables/table-params';
import { suitedAction, type Action } from './actions';
import { BROWSE_PARAMS } from './browse-params';

const PARAMS = { ...BROWSE_PARAMS, ...TABLE_PARAMS };

/** What is left out comes from the toolbar. With no operation, the one that suits the OID runs. */
export interface StartOptions {
  operation?: Operation;
  agentId?: string;
  oid?: string;
  nonRepeaters?: number;
  maxRepetitions?: number;
  unordered?: boolean;
  capture?: boolean;
  /** Letters of -O, from a command. With some, the run opens as text. */
  output?: string;
}

export interface Browse {
  agentId: string;
  oid: string;
  runId: string | null;
  /** The agent of the run in view, which the picker may have left. */
  runAgentId: string | undefined;
  /** The table in view, in place of a run. */
  table: string | null;
  /** Counts the times that a table was asked for, so that asking again reads it again. */
  openings: number;
  filter: string;
  /** The words to find, or null while the find bar is closed. */
  find: string | null;
  /** Whether the next run keeps its packets. */
  capture: boolean;
  /** What was asked for, but rows in place of packets that the run does not have. */
  showing: RunViewName;
  /** The letters of -O for the text view. */
  output: string;
  packet: number | null;
  /** Why the last run could not start. The run before it stays in view. */
  refusal: ApiProblem | undefined;
  aim: (target: { agent?: string; oid?: string }) => void;
  /** Shows an object's definition, in place of whatever hides it. */
  define: (oid: string) => void;
  setOutput: (output: string) => void;
  setFilter: (filter: string) => void;
  setFind: (find: string | null) => void;
  setCapture: (capture: boolean) => void;
  show: (view: RunViewName) => void;
  openPacket: (number: number) => void;
  openTable: (oid: string, agentId?: string) => void;
  /** Corrects the OID of the table in view. */
  locateTable: (oid: string) => void;
  start: (options?: StartOptions) => void;
}

/** The state of the workbench, which lives in the URL. */
export function useBrowse(): Browse {
  const client = useQueryClient();
  const { socket } = useConnection();
  const [params, setParams] = useQueryStates(PARAMS);
  const [openings, setOpenings] = useState(0);
  const { data: shown, isPending } = useRun(params.run);

  const isShownOid = (oid: string): boolean => shown?.oids.join(' ') === splitOids(oid).join(' ');
  // Packets stay in view while the next run loads, so that the panes do not jump.
  const hasPackets = shown ? shown.capture : params.capture && params.run !== null && isPending;

  // History holds one entry for each run: the first change after a run opens the next entry.
  const atRun =
    params.table === null
      ? shown?.agentId === params.agent && isShownOid(params.oid)
      : params.table === params.oid;
  const isEmpty = !shown && params.table === null;
  const historyOfRun = atRun || isEmpty ? 'push' : 'replace';

  const starting = useMutation({
    async mutationFn(options: StartOptions & { agentId: string; oid: string }) {
      const { oid, ...input } = options;
      const oids = splitOids(oid);
      const operation = options.operation ?? (await chooseAction(oids));
      if (operation === 'table') return undefined;
      const run = await request<Run>('POST', '/runs', { ...input, operation, oids });
      await fetchFirstRows(socket, run.id);
      client.setQueryData(runKey(run.id), run);
      return run;
    },
  });

  async function chooseAction(oids: string[]): Promise<Action> {
    // A name that cannot be looked up is sent all the same, and the refusal explains it.
    const lookup = await client.fetchQuery(lookupQuery(oids[0] ?? '')).catch(() => undefined);
    return suitedAction(oids.length, lookup);
  }

  function viewOfRun(options: StartOptions): RunViewName {
    if (options.capture) return 'packets';
    if (options.output) return 'text';
    const captures = options.capture ?? params.capture;
    return params.view === 'packets' && !captures ? 'rows' : params.view;
  }

  function openTable(oid: string, agent = params.agent): void {
    const again = params.table === oid;
    const fresh = { ...NO_TABLE_SETTINGS, filter: null, run: null, find: null, packet: null };
    const history = again ? 'replace' : historyOfRun;
    starting.reset();
    if (again) setOpenings(openings + 1);
    void setParams({ ...(!again && fresh), agent, oid, table: oid }, { history });
  }

  function start(options: StartOptions = {}): void {
    const { agentId = params.agent, oid = params.oid, output, ...input } = options;
    const capture = options.capture ?? params.capture;
    const next = {
      ...NO_TABLE_SETTINGS,
      table: null,
      agent: agentId,
      oid,
      // A filter is about what was asked for, so it outlives only a run of the same OID.
      filter: isShownOid(oid) ? params.filter : '',
      find: null,
      capture,
      view: viewOfRun(options),
      output: output ?? params.output,
      packet: null,
    };
    starting.mutate(
      { ...input, agentId, oid, capture: capture || undefined },
      {
        onSuccess(run) {
          if (run) void setParams({ ...next, run: run.id }, { history: historyOfRun });
          else openTable(oid, agentId);
        },
      },
    );
  }

  return {
    agentId: params.agent,
    oid: params.oid,
    runId: params.run,
    runAgentId: shown?.agentId,
    table: params.table,
    openings,
    filter: params.filter,
    find: params.find,
    capture: params.capture,
    output: params.output,
    showing: params.view === 'packets' && !hasPackets ? 'rows' : params.view,
    packet: params.packet,
    refusal: starting.error ? problemOf(starting.error) : undefined,
    aim(target) {
      if (starting.isError) starting.reset();
      void setParams(target, { history: atRun ? 'push' : 'replace' });
    },
    define: (oid) =>
      void setParams({ ...NO_TABLE_SETTINGS, oid, table: null, view: 'rows' }, { history: 'push' }),
    setOutput: (output) => void setParams({ output }),
    setFilter: (filter) => void setParams({ filter }),
    setFind: (find) => void setParams({ find }),
    setCapture: (capture) => void setParams({ capture, ...(capture && { view: 'packets' }) }),
    show: (view) => void setParams({ view }),
    openPacket: (packet) => void setParams({ packet }),
    openTable,
    locateTable: (oid) => void setParams({ table: oid, ...(atRun && { oid }) }),
    start,
  };
}
