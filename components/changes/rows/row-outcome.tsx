import type { ReactNode } from 'react';
import type { Outcome, RowResult } from '@/lib/api/changes';
import type { TableLayout, TableRow } from '@/lib/api/tables';
import { ErrorPanel } from '../../ui/error-panel';
import { Notice } from '../../ui/notice';
import { explain } from '../review/refusal';
import type { Reply } from '../use-send';
import { RowCheck } from './row-check';

const STEPS: Record<RowResult['steps'][number]['step'], string> = {
  createAndGo: 'Create the row in one step (createAndGo)',
  createAndWait: 'Create it inactive (createAndWait)',
  fill: 'Set its columns',
  activate: 'Make it active',
  destroy: 'Remove the row (destroy)',
};

const OUTCOMES: Record<Outcome, string> = {
  applied: 'done',
  refused: 'refused',
  'not-sent': 'not sent',
  unknown: 'no answer',
};

const EXTENTS = { applied: '', 'not-applied': 'not ', 'partly-applied': 'only partly ' };

export function rowLabel({ index, instance }: TableRow): string {
  return index.map(({ value }) => value).join(', ') || instance;
}

export function isDone(reply: Reply<RowResult> | undefined): boolean {
  if (reply?.kind !== 'answered') return false;
  return reply.result.outcome === 'applied' || reply.result.settled === 'applied';
}

interface RowOutcomeProps {
  agentId: string;
  layout: TableLayout;
  /** The row's, where it is known without the reply. */
  instance?: string;
  reply: Reply<RowResult>;
  verb: 'created' | 'deleted';
  /** Its problem is shown on a field. */
  placed?: boolean;
}

/** How the making or removal of a row went, SET by SET. */
export function RowOutcome(props: RowOutcomeProps): ReactNode {
  const { agentId, layout, reply, verb, placed } = props;
  if (reply.kind === 'rejected') {
    return !placed && <ErrorPanel problem={reply.problem} className="mt-4" />;
  }
  const result = reply.kind === 'answered' ? reply.result : undefined;
  const { outcome = 'unknown', settled, problem, steps = [], leftBehind } = result ?? {};
  const instance = result?.instance ?? props.instance;
  const finding = settled
    ? `Reading back shows that the row was ${EXTENTS[settled]}${verb}.`
    : `Look at the table to see whether the row was ${verb}.`;
  return (
    <div className="mt-4 flex flex-col gap-3">
      {outcome === 'applied' && <Notice tone="good" title={`The row was ${verb}`} />}
      {outcome === 'unknown' && (
        <Notice tone="warn" title="Outcome unknown">
          {problem
            ? explain(problem)
            : `No answer came. ${finding} Mibdeck does not send it again by itself.`}
        </Notice>
      )}
      {outcome === 'unknown' && (
        <RowCheck agentId={agentId} status={instance && `${layout.rowStatus}.${instance}`} />
      )}
      {problem && outcome !== 'unknown' && (
        <ErrorPanel
          problem={
            placed
              ? { code: problem.code, message: `The row was not ${verb}. See the marked value.` }
              : problem
          }
        />
      )}
      {leftBehind && (
        <Notice tone="warn" title="A half-made row may be left on the device">
          Mibdeck could not remove it. Find row {result?.instance} in the table and delete it.
        </Notice>
      )}
      {steps.length > 0 && (
        <ol aria-label="Steps" className="list-inside list-decimal text-xs/5 text-soft">
          {steps.map(({ step, outcome: end }, place) => (
            <li key={place}>
              {step === 'destroy' && verb === 'created'
                ? 'Clean up the half-made row (destroy)'
                : STEPS[step]}
              :{' '}
              <span className={end === 'applied' ? 'text-good' : 'text-warn'}>{OUTCOMES[end]}</span>
            </li>
          ))}
        </ol>
      )}
    </div>
  );
}
