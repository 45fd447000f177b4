import { CircleCheck, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../ui/button';
import { ErrorPanel } from '../ui/error-panel';
import { JobProgress } from './job-progress';
import { JobResult } from './job-result';
import { summarise } from './report-summary';
import type { Job } from './use-job';

/** A change of the library while it goes on, and then what came of it. */
export function JobPanel({ job }: { job: Job }): ReactNode {
  const { busy, problem, status, order } = job;
  const dismiss = <IconButton icon={X} label="Dismiss" onClick={job.dismiss} className="-my-1" />;
  if (problem) return <ErrorPanel problem={problem} action={dismiss} className="m-3" />;
  if (busy) {
    return (
      <div className="shrink-0 border-b bg-panel px-4 py-3">
        <JobProgress job={job} />
      </div>
    );
  }
  const report = status?.report;
  if (!report) return null;

  const { notFound, skipped, missing, modules } = report;
  const isClean =
    notFound.length + skipped.length + missing.length === 0 &&
    modules.every(({ errors, outcome }) => errors === 0 && outcome !== 'older');
  return (
    <section aria-label="Result" className="flex max-h-[55%] shrink-0 flex-col border-b bg-panel">
      <div className="flex items-center gap-2 py-3 pr-2.5 pl-4">
        {isClean ? (
          <CircleCheck className="size-4 shrink-0 text-good" />
        ) : (
          <TriangleAlert className="size-4 shrink-0 text-warn" />
        )}
        <p role="status" className="flex-1 font-medium">
          {summarise(report, status.kind)}
        </p>
        {dismiss}
      </div>
      <JobResult
        report={report}
        onTakeOlder={
          order?.kind === 'import' ? () => job.start({ ...order, older: 'replace' }) : undefined
        }
      />
    </section>
  );
}
