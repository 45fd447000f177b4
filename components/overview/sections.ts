import type { OverviewEvent, Section, SectionRows } from '@/lib/api/overview';
import type { ApiProblem } from '@/lib/api/problem';
import { follow, type Motion } from './interfaces/motion';

export interface SectionState<Row> {
  rows: readonly Row[];
  /** The OID of the table that the first rows came from. */
  table?: string;
  isReading: boolean;
  problem?: ApiProblem;
}

export type Sections = { [Name in Section]: SectionState<SectionRows[Name]> };

export interface OverviewState {
  sections: Sections;
  /** The latest reading of each interface, by its key. */
  motions: ReadonlyMap<string, Motion>;
}

const WAITING = { rows: [], isReading: true };

export const UNREAD: OverviewState = {
  sections: {
    system: WAITING,
    interfaces: WAITING,
    traffic: { rows: [], isReading: false },
    addresses: WAITING,
    storage: WAITING,
    processors: WAITING,
    inventory: WAITING,
    neighbours: WAITING,
  },
  motions: new Map(),
};

/** Marks a section as being read again. Its problem stands until that ends, so as not to blink. */
export function withReading(state: OverviewState, name: Section): OverviewState {
  const again = {
    ...state.sections[name],
    isReading: true,
    ...(name === 'traffic' && { rows: [] }),
  };
  return { ...state, sections: { ...state.sections, [name]: again } };
}

export function withEvent(state: OverviewState, event: OverviewEvent): OverviewState {
  const old = state.sections[event.section];
  const set = (section: SectionState<{ key: string }>): Sections => ({
    ...state.sections,
    [event.section]: section,
  });
  if (event.kind === 'end') {
    const sections = set({ ...old, isReading: false, problem: event.problem });
    if (event.section !== 'traffic') return { ...state, sections };
    // A rate that was not renewed would pass for the present.
    const renewed = new Set(old.rows.map(({ key }) => key));
    const motions = new Map(state.motions);
    for (const [key, { reading }] of motions) if (!renewed.has(key)) motions.set(key, { reading });
    return { sections, motions };
  }

  const rows = new Map([...old.rows, ...event.rows].map((row) => [row.key, row]));
  const sections = set({ ...old, rows: [...rows.values()], table: old.table ?? event.table });
  if (event.section !== 'interfaces' && event.section !== 'traffic') return { ...state, sections };
  const motions = new Map(state.motions);
  for (const row of event.rows) motions.set(row.key, follow(motions.get(row.key), row));
  return { sections, motions };
}
