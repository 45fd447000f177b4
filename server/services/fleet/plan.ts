import type { FleetHeadings, FleetInput } from '@/lib/api/fleet';
import { fieldFault } from '@/lib/errors';
import { formatOid, type Oid, uniqueOids } from '@/lib/oid';
import { describeVarbind } from '@/server/mib/display/describe';
import { resolveNames } from '@/server/mib/names';
import { type Mib, nodeAt } from '@/server/mib/tree';
import { withScalarInstances } from '../runs/operation';
import { knownColumns, planRead, type TableChoice } from '../tables/plan';

/** What a job asks of each agent. Its OIDs are numeric, so that all replicas ask the same. */
export interface FleetPlan {
  input: Required<FleetInput>;
  headings: FleetHeadings;
  /** Absent for a get, whose instances are the columns of the headings. */
  table?: TableChoice;
}

/** Refuses what is wrong with the input, before any agent is asked. */
export function planJob(mib: Mib, given: FleetInput): FleetPlan {
  const oids = uniqueOids(resolveNames(mib, given.oids));
  const kinds = oids.map((oid) => nodeAt(mib, oid)?.kind ?? '');
  const isTabular = (kind = ''): boolean => ['table', 'row', 'column'].includes(kind);
  const input = { ...given, operation: given.operation ?? (isTabular(kinds[0]) ? 'table' : 'get') };

  if (input.operation === 'get') {
    const whole = oids[kinds.findIndex(isTabular)];
    if (whole) refuse(`${nameOf(mib, whole)} has many values. Add an index, or ask for it apart.`);
    const columns = uniqueOids(withScalarInstances(mib, oids)).map((oid) => heading(mib, oid));
    return { input, headings: { index: [], indexOids: [], columns } };
  }

  const areColumns = kinds.every((kind) => kind === 'column');
  if (oids.length > 1 && !areColumns) {
    refuse('Give one table, or only columns. Single values take a job of their own.');
  }
  const dotted = oids.map(formatOid);
  const table = { oid: dotted[0]!, columns: areColumns ? dotted : undefined, tries: 1 };
  const read = planRead(mib, table);
  const parts = read.table?.index ?? [];
  const indexOids = parts.flatMap(({ node }) => node?.dotted ?? []);
  const columns = knownColumns(read)
    .map((oid) => heading(mib, oid))
    .filter(({ oid }) => !indexOids.includes(oid));
  const index = parts.length > 0 ? parts.map(({ name }) => name) : ['Index'];
  return { input, table, headings: { index, indexOids, columns } };
}

function heading(mib: Mib, oid: Oid): FleetHeadings['columns'][number] {
  return { oid: formatOid(oid), name: nameOf(mib, oid) };
}

function nameOf(mib: Mib, oid: Oid): string {
  const { name, index } = describeVarbind(mib, { oid, value: { type: 'Null' } });
  return nodeAt(mib, oid)?.kind === 'column' ? name : [name, index].filter(Boolean).join('.');
}

function refuse(fault: string): never {
  throw fieldFault('oids', fault);
}
