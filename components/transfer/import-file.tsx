import { useEffect, useState, type ReactNode } from 'react';
import type { ImportReport, ImportSettings } from '@/lib/api/transfer';
import { countOf, formatCount } from '@/lib/words';
import { problemOf } from '../api/request';
import { Button } from '../ui/button';
import { ErrorPanel } from '../ui/error-panel';
import { FileButton } from '../ui/file-button';
import { Notice } from '../ui/notice';
import { Segments } from '../ui/segments';
import { ImportRows } from './import-rows';
import { PassphraseForm } from './passphrase-form';
import { useImport } from './queries';

const EXISTING = [
  { value: 'skip', title: 'Skip' },
  { value: 'update', title: 'Update' },
] as const;

interface ImportFileProps {
  files: File[];
  onChoose: (files: File[]) => void;
  onClose: () => void;
}

/** Previews a file, and imports it when told to. */
export function ImportFile({ files, onChoose, onClose }: ImportFileProps): ReactNode {
  const [existing, setExisting] = useState<ImportSettings['existing']>('skip');
  const [passphrase, setPassphrase] = useState('');
  const { mutate, data: report, error, isPending, variables } = useImport();
  useEffect(
    () => mutate({ files, passphrase, existing, preview: true }),
    [mutate, files, passphrase, existing],
  );

  const problem = error ? problemOf(error) : undefined;
  const isLocked = problem?.code === 'passphrase-needed' || problem?.code === 'wrong-passphrase';
  const isDone = report?.preview === false;
  const isApplying = isPending && !variables.preview;
  const count = report ? report.counts.created + report.counts.updated : 0;
  const idle = report ? 'No row would change anything.' : 'There is no preview yet.';

  return (
    <div className="mt-3 flex flex-col gap-3">
      {isDone ? (
        <Notice tone={report.counts.rejected > 0 ? 'warn' : 'good'} title={summaryOf(report)} />
      ) : (
        <div className="flex flex-wrap items-center gap-2">
          <p className="min-w-0 grow basis-full truncate font-medium sm:basis-40">
            {files.map(({ name }) => name).join(', ')}
          </p>
          <span className="text-xs text-muted">Names that exist</span>
          <Segments
            label="Names that exist"
            options={EXISTING}
            chosen={existing}
            onChoose={(choice) => {
              if (!isApplying) setExisting(choice);
            }}
          />
        </div>
      )}
      {isLocked && (
        <PassphraseForm
          message={problem.message}
          wasTried={passphrase !== ''}
          onEnter={setPassphrase}
        />
      )}
      {problem && !isLocked && <ErrorPanel problem={problem} />}
      {isPending && (
        <p role="status" className="py-8 text-center text-muted">
          {isApplying ? 'Importing…' : 'Reading the file…'}
        </p>
      )}
      {report && <ImportRows report={report} />}
      <div className="mt-2 flex flex-wrap justify-end gap-2">
        <FileButton
          className="mr-auto max-sm:w-full"
          busy={isApplying}
          takes="files"
          onChoose={onChoose}
        >
          Choose another file
        </FileButton>
        <Button variant={isDone ? 'primary' : 'secondary'} onClick={onClose}>
          {isDone || isApplying ? 'Close' : 'Cancel'}
        </Button>
        {!isDone && (
          <Button
            variant="primary"
            busy={isApplying}
            disabledReason={count > 0 || isApplying ? undefined : idle}
            onClick={() => mutate({ files, passphrase, existing, preview: false })}
          >
            Import{count > 0 && ` ${countOf(count, 'row')}`}
          </Button>
        )}
      </div>
    </div>
  );
}

function summaryOf({ counts: { created, updated, skipped, rejected } }: ImportReport): string {
  const parts = Object.entries({ added: created, updated, skipped, rejected })
    .filter(([, count]) => count > 0)
    .map(([word, count]) => `${formatCount(count)} ${word}`);
  return `The import is done: ${parts.join(', ')}.`;
}
