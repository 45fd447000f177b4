import type { Logger } from 'pino';
import type { TableEvent } from '@/lib/api/tables';
import { MibdeckError, toProblem } from '@/lib/errors';
import { formatOid } from '@/lib/oid';
import type { DisplayOptions } from '@/server/mib/display/charset';
import { SYS_UP_TIME } from '@/server/snmp/notify/notification';
import { get } from '@/server/snmp/operations';
import type { Session } from '@/server/snmp/session/session';
import { fetchConsistently } from '@/server/snmp/table/consistent';
import { reportProblem } from '../log';
import type { TimeSlices } from '../time-slices';
import { readInterfaceNames, type InterfaceNames } from './interfaces';
import { chooseColumns, knownColumns, type ReadPlan, type TableChoice } from './plan';
import { RowWriter } from './rows';

const EVENT_CELLS = 1000;

type Outcome = Pick<Extract<TableEvent, { kind: 'end' }>, 'state' | 'problem'>;

export interface ReadParts {
  session: Session;
  display: DisplayOptions;
  slices: TimeSlices;
  cellLimit: number;
  log: Logger;
  /** Its reason is the problem that the read ends with. */
  signal: AbortSignal;
}

/** One read of a table, from its `start` to its `end`, whatever the device does. */
export async function* readTable(
  plan: ReadPlan,
  { tries, unordered }: TableChoice,
  { session, display, slices, cellLimit, log, signal }: ReadParts,
): AsyncGenerator<TableEvent, void> {
  const startedAt = performance.now();
  const uptime = readUptime(session, signal);
  let outcome: Outcome = { state: 'complete' };
  let hasStarted = false;
  try {
    const columns = await chooseColumns(session, plan, signal);
    const writer = new RowWriter(plan, columns, display, (sighting) => session.note(sighting));
    const interfaces: Promise<InterfaceNames> = writer.needsInterfaces
      ? readInterfaceNames(session, signal)
      : Promise.resolve(new Map());
    const width = Math.max(1, columns.length);
    const perEvent = Math.ceil(EVENT_CELLS / width);
    const fetch = { ...plan, columns: writer.fetched, tries };
    let room = 0;

    for await (const event of fetchConsistently(session, fetch, { signal, unordered })) {
      if (event.kind === 'start') {
        hasStarted = true;
        room = Math.floor(cellLimit / width);
        yield { ...event, columns: columns.map(formatOid) };
      } else if (event.kind === 'unsettled') {
        outcome = { state: 'unsettled', problem: toProblem(event.reason) };
      } else {
        const names = await interfaces;
        const kept = event.rows.slice(0, room);
        for (let at = 0; at < kept.length; at += perEvent) {
          await slices.share();
          signal.throwIfAborted();
          const rows = kept.slice(at, at + perEvent).map((row) => writer.write(row, names));
          yield { kind: 'rows', rows };
        }
        room -= event.rows.length;
        if (room < 0) throw new MibdeckError('table-too-large', { limit: cellLimit });
      }
    }
  } catch (error) {
    outcome = { state: 'failed', problem: reportProblem(signal.reason ?? error, log) };
    if (!hasStarted) {
      yield { kind: 'start', attempt: 1, columns: knownColumns(plan).map(formatOid) };
    }
  }
  const elapsedMs = Math.round(performance.now() - startedAt);
  yield { kind: 'end', ...outcome, elapsedMs, uptime: await uptime };
}

/** It is only a help to the reader, so it is asked for once, and a failure is ignored. */
export async function readUptime(
  session: Session,
  signal: AbortSignal,
): Promise<number | undefined> {
  const [varbind] = await get(session, [SYS_UP_TIME], { signal, retries: 0 }).catch(() => []);
  return varbind?.value.type === 'TimeTicks' ? Number(varbind.value.value) : undefined;
}
