import type { FleetAnswer, FleetAnswers, FleetDetail } from '@/lib/api/fleet';
import type { ApiProblem } from '@/lib/api/problem';
import type { Cell, TableRow } from '@/lib/api/tables';
import type { Field } from '../tables/fields';
import type { ReadRow } from '../tables/read/reading';

export type Outcome = 'waiting' | 'unanswered' | 'answered' | 'empty' | 'failed';

/** A row of a table's grid whose index begins with the agent and its result. */
export interface Line extends ReadRow {
  agent: FleetDetail['agents'][number];
  outcome: Outcome;
  problem?: ApiProblem;
}

/** All that has been read of a job. */
export interface Results {
  job: FleetDetail;
  /** OIDs, in the order of the cells. Those that only some agent knows of are added at the end. */
  columns: readonly string[];
  /** By agent, in the job's order. */
  lines: ReadonlyMap<string, readonly Line[]>;
  next: number;
  done: boolean;
}

const LEADING = [
  { id: 'agent', name: 'Agent' },
  { id: 'result', name: 'Result' },
];

const WORDS: Record<Outcome, string> = {
  waiting: 'Waiting',
  unanswered: 'Stopped before it answered',
  answered: 'Answered',
  empty: 'No rows',
  failed: 'Failed',
};

const text = (value: string): Cell => ({ type: 'Text', value, raw: value });

function toLine(
  agent: Line['agent'],
  outcome: Outcome,
  problem?: ApiProblem,
  row?: TableRow,
): Line {
  const { instance = '', index = [], cells = [] } = row ?? {};
  const parts = index.length === 0 && instance !== '' ? [text(instance)] : index;
  const leading = [text(agent.name), text(problem?.message ?? WORDS[outcome])];
  return { agent, outcome, problem, instance, index: [...leading, ...parts], cells, at: 0 };
}

export function beginResults(job: FleetDetail): Results {
  const lines = new Map(job.agents.map((agent) => [agent.id, [toLine(agent, 'waiting')]]));
  return { job, columns: job.columns.map(({ oid }) => oid), lines, next: 0, done: false };
}

export function addPage(results: Results, { job, answers, next, done }: FleetAnswers): Results {
  const known = new Set([...results.columns, ...results.job.indexOids]);
  const found = [...new Set(answers.flatMap(({ columns }) => columns))].filter(
    (oid) => !known.has(oid),
  );
  const columns = found.length > 0 ? [...results.columns, ...found] : results.columns;
  const lines = new Map(results.lines);
  for (const answer of answers) {
    const agent = lines.get(answer.agentId)?.[0]?.agent;
    if (agent) lines.set(agent.id, linesOf(agent, answer, columns));
  }
  if (done) {
    for (const [id, [line]] of lines) {
      if (line?.outcome === 'waiting') lines.set(id, [toLine(line.agent, 'unanswered')]);
    }
  }
  return { job: { ...results.job, ...job }, columns, lines, next, done };
}

function linesOf(agent: Line['agent'], answer: FleetAnswer, columns: readonly string[]): Line[] {
  const { problem, rows } = answer;
  if (rows.length === 0) return [toLine(agent, problem ? 'failed' : 'empty', problem)];
  const places = columns.map((oid) => answer.columns.indexOf(oid));
  return rows.map((row) => {
    const cells = places.map((place) => row.cells[place] ?? null);
    return toLine(agent, problem ? 'failed' : 'answered', problem, { ...row, cells });
  });
}

export function fieldsOf(
  index: FleetDetail['index'],
  named: FleetDetail['columns'],
  columns: readonly string[],
): Field[] {
  const parts = [...LEADING, ...index.map((name, at) => ({ id: `index.${at}`, name }))];
  return [
    ...parts.map((each, part) => ({ ...each, part })),
    ...columns.map((oid) => {
      const name = named.find((each) => each.oid === oid)?.name ?? oid.split('.').at(-1)!;
      return { id: oid, name, column: { oid, name, table: '' } };
    }),
  ];
}
