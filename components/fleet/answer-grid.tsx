import { useRouter } from 'next/navigation';
import { useMemo, useState, type ReactNode } from 'react';
import type { FleetDetail } from '@/lib/api/fleet';
import { agentPath } from '../agents/queries';
import { browseHref } from '../browse/browse-params';
import type { Field } from '../tables/fields';
import { cellText, type Sheet } from '../tables/sheet';
import { ButtonLink } from '../ui/button';
import { ErrorPanel } from '../ui/error-panel';
import type { Column, Sort } from '../ui/grid/column';
import { Grid } from '../ui/grid/grid';
import { CHARACTER_PX } from '../ui/grid/text-cell';
import { useRowList } from '../ui/grid/use-row-list';
import { useIsNarrow } from '../ui/use-is-narrow';
import { LineCell } from './line-cell';
import type { Line } from './results';

const MEASURED_LINES = 500;
const PADDING_PX = 44;
/** A long failure must not push the values out of view. Selecting its row shows it whole. */
const WIDEST = { result: 240, narrowResult: 112, other: 440 };

interface AnswerGridProps {
  job: FleetDetail;
  rows: readonly Line[];
  /** Unfiltered, so that the columns keep their widths. */
  all: readonly Line[];
  fields: readonly Field[];
  sheet: Sheet;
  sort: Sort | undefined;
  onSort: (column: string) => void;
}

const keyOf = ({ agent, instance }: Line): string => `${agent.id} ${instance}`;

export function AnswerGrid(props: AnswerGridProps): ReactNode {
  const { job, rows, all, fields, sheet, sort, onSort } = props;
  const router = useRouter();
  const list = useRowList(rows, keyOf);
  const [cursor, setCursor] = useState(0);
  const widestResult = useIsNarrow() ? WIDEST.narrowResult : WIDEST.result;
  const columns = useMemo(
    () => toColumns(fields, sheet, all, widestResult),
    [fields, sheet, all, widestResult],
  );
  const line = rows[list.selected ?? -1];

  function open({ agent, instance }: Line): void {
    const column = fields[cursor]?.column?.oid;
    const oid = column ? [column, instance].filter(Boolean).join('.') : job.oids[0];
    router.push(browseHref({ agent: agent.id, oid }));
  }

  return (
    <>
      <Grid
        label="Answers"
        columns={columns}
        {...list}
        cursor={{ column: Math.min(cursor, columns.length - 1), onMove: setCursor }}
        sort={sort}
        onSort={onSort}
        onOpen={open}
      />
      {line?.problem && (
        <ErrorPanel
          problem={{ ...line.problem, message: `${line.agent.name}: ${line.problem.message}` }}
          className="m-3"
          action={
            <ButtonLink size="small" href={agentPath(line.agent.id)}>
              Open agent
            </ButtonLink>
          }
        />
      )}
    </>
  );
}

function toColumns(
  fields: readonly Field[],
  sheet: Sheet,
  all: readonly Line[],
  widestResult: number,
): Column<Line>[] {
  const step = Math.ceil(all.length / MEASURED_LINES);
  const sample = all.filter(
    ({ problem, instance }, at) => at % step === 0 || (problem && !instance),
  );
  return fields.map((field, at) => {
    const { id, name } = field;
    const longest = sample.reduce(
      (most, line) => Math.max(most, cellText(sheet.sent(line, field)).length),
      name.length,
    );
    const widest = id === 'result' ? widestResult : WIDEST.other;
    return {
      id,
      header: name,
      title: field.column?.oid,
      width: Math.min(widest, Math.max(96, Math.ceil(longest * CHARACTER_PX) + PADDING_PX)),
      grow: at === fields.length - 1 ? 1 : undefined,
      pinned: at === 0,
      cell: (line) => <LineCell line={line} field={field} sheet={sheet} />,
    };
  });
}
