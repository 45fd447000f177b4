import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ImportedModule, JobReport, SkippedFile } from '@/lib/api/library';
import { Button } from '../ui/button';
import { classes } from '../ui/classes';
import { LongList } from '../ui/long-list';
import { Tail } from '../ui/tail';
import { ModuleLink } from './module-link';
import { ProblemBadges } from './problem-badges';
import { withOutcome } from './report-summary';
import { ChangeList, revisionStep, summariseChanges } from './revision-changes';

const FIRST_SHOWN = 5;

interface JobResultProps {
  report: JobReport;
  /** Sends the same files again, and lets their older revisions in. */
  onTakeOlder: (() => void) | undefined;
}

export function JobResult({ report, onTakeOlder }: JobResultProps): ReactNode {
  const { modules, skipped, missing, notFound } = report;
  if (modules.length + skipped.length + notFound.length === 0) return null;

  const group = (
    title: string,
    outcome: ImportedModule['outcome'],
    foot?: ReactNode,
  ): ReactNode => {
    const items = withOutcome(report, outcome);
    return (
      items.length > 0 && (
        <Group title={title}>
          <LongList items={items} first={FIRST_SHOWN}>
            {(module) => <ModuleOutcome module={module} />}
          </LongList>
          {foot}
        </Group>
      )
    );
  };

  return (
    <dl
      tabIndex={0}
      className="min-h-0 grid-cols-[5.5rem_minmax(0,1fr)] gap-x-3 gap-y-2 overflow-y-auto px-4 pb-3 text-xs/6 -outline-offset-2 sm:grid sm:pl-10"
    >
      {notFound.length > 0 && (
        <Group title="To upload">
          <p>
            Get these from the vendor or from a host that is online, and drop them on this page.
          </p>
          <LongList items={notFound} first={5 * FIRST_SHOWN}>
            {({ name, reason }) => <Reason file={name} reason={reason} />}
          </LongList>
        </Group>
      )}
      {missing.length > 0 && (
        <Group title="Still needed">
          <LongList
            items={missing}
            first={FIRST_SHOWN}
            className="flex flex-wrap gap-x-4 font-mono"
          >
            {(name) => name}
          </LongList>
        </Group>
      )}
      {group('Added', 'added')}
      {group('Replaced', 'replaced')}
      {group(
        'Older',
        'older',
        onTakeOlder && (
          <Button size="small" onClick={onTakeOlder} className="my-1">
            Use the older revisions
          </Button>
        ),
      )}
      {skipped.length > 0 && (
        <Group title="Skipped">
          <LongList items={skipped} first={FIRST_SHOWN}>
            {(file) => <Reason {...file} />}
          </LongList>
        </Group>
      )}
      {group('Unchanged', 'unchanged')}
    </dl>
  );
}

function Group({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <>
      <dt className="text-muted">{title}</dt>
      <dd className="max-w-4xl">{children}</dd>
    </>
  );
}

function Reason({ file, reason }: SkippedFile): ReactNode {
  return (
    <p className="wrap-anywhere">
      <span className="mr-2 font-mono">{file}</span> <span className="text-muted">{reason}</span>
    </p>
  );
}

function ModuleOutcome({ module }: { module: ImportedModule }): ReactNode {
  const { name, file, changes, revision } = module;
  const [open, setOpen] = useState(false);
  return (
    <>
      <div className="flex items-center gap-x-3 whitespace-nowrap max-sm:flex-wrap">
        <ModuleLink name={name} />
        {(module.previousRevision ?? revision) && (
          <span className="text-muted tabular-nums">
            {changes ? revisionStep(module) : revision}
          </span>
        )}
        {changes && (
          <button
            aria-expanded={open}
            onClick={() => setOpen(!open)}
            className="flex cursor-pointer items-center gap-0.5 rounded-xs text-soft hover:text-ink"
          >
            <ChevronRight className={classes('size-3', open && 'rotate-90')} />
            {summariseChanges(changes)}
          </button>
        )}
        <ProblemBadges {...module} />
        <Tail title={file} className="ml-auto font-mono text-2xs text-muted max-sm:hidden">
          {file}
        </Tail>
      </div>
      {open && changes && (
        <div className="my-1.5 rounded-lg border bg-surface p-3">
          <ChangeList changes={changes} />
        </div>
      )}
    </>
  );
}
