import { Download, RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { FetchInput, LibraryOverview, MissingModule } from '@/lib/api/library';
import { countOf, formatCount } from '@/lib/words';
import { useRoleReason } from '../account/queries';
import { Button, IconButton } from '../ui/button';
import { Disclosure } from '../ui/disclosure';
import { LongList } from '../ui/long-list';
import { SideNote, SidePane, SideSection } from '../ui/side-pane';
import { useEnableModule, useSources } from './queries';
import { SourceList } from './source-list';
import { whileBusy, type Job } from './use-job';

interface LibraryPaneProps {
  library: LibraryOverview;
  job: Job;
}

/** What the library lacks, and where it may come from. */
export function LibraryPane({ library, job }: LibraryPaneProps): ReactNode {
  const { missing, missingStandard, folders, skipped } = library;
  const noSource = useSources().data?.sources.length === 0;
  const notAdmin = useRoleReason('admin');
  const cannotFetch =
    notAdmin ?? (noSource ? 'Add a source first, or upload the files.' : whileBusy(job));
  const fetchModules = (modules: FetchInput['modules']): void =>
    job.start({ kind: 'fetch', modules });
  const absent = missing.some(({ disabled }) => !disabled);

  return (
    <SidePane label="Imports and sources">
      <SideSection
        title="Missing imports"
        count={missing.length}
        action={
          absent && (
            <Button
              size="small"
              icon={Download}
              disabledReason={cannotFetch}
              onClick={() => fetchModules('missing')}
            >
              Fetch all
            </Button>
          )
        }
      >
        {missing.length === 0 && <SideNote>None. Every module has what it imports.</SideNote>}
        {absent && (
          <SideNote>
            {noSource
              ? 'Upload these, or add a source to fetch them from.'
              : 'Fetch or upload these.'}{' '}
            What needs them completes by itself.
          </SideNote>
        )}
        {missing.length > 0 && (
          <LongList items={missing} first={6} className="flex flex-col gap-1.5">
            {(module) => (
              <Missing
                module={module}
                cannotFetch={cannotFetch}
                onFetch={() => fetchModules([module.name])}
              />
            )}
          </LongList>
        )}
      </SideSection>
      <SideSection
        title="Standard set"
        action={
          missingStandard.length > 0 && (
            <Button
              size="small"
              icon={Download}
              disabledReason={cannotFetch}
              onClick={() => fetchModules('standard')}
            >
              Install
            </Button>
          )
        }
      >
        <SideNote>
          IP, TCP, UDP, host resources, entities, bridges, LLDP, UPS, printers, BGP, OSPF and
          SNMPv3.
          {missingStandard.length === 0 && ' All are installed.'}
          {missingStandard.length > 0 && noSource && ' To install them, add a source below.'}
        </SideNote>
        {missingStandard.length > 0 && (
          <Disclosure summary={`${countOf(missingStandard.length, 'module')} to fetch or upload`}>
            <ul className="font-mono">
              {missingStandard.map((name) => (
                <li key={name}>{name}</li>
              ))}
            </ul>
          </Disclosure>
        )}
      </SideSection>
      {notAdmin ? (
        <SideSection title="Sources">
          <SideNote>Only admins may see and change the sources.</SideNote>
        </SideSection>
      ) : (
        <SourceList />
      )}
      {folders.length > 0 && (
        <SideSection
          title="Mounted folders"
          action={
            <Button
              size="small"
              icon={RefreshCw}
              disabledReason={notAdmin ?? whileBusy(job)}
              onClick={() => job.start({ kind: 'rescan' })}
            >
              Read again
            </Button>
          }
        >
          <LongList items={folders} className="font-mono text-xs/5 wrap-anywhere">
            {(folder) => folder}
          </LongList>
          {skipped.length > 0 && (
            <Disclosure summary={`${countOf(skipped.length, 'file')} skipped`}>
              <LongList items={skipped} className="flex flex-col gap-1.5">
                {({ file, reason }) => (
                  <>
                    <p className="font-mono">{file}</p>
                    <SideNote>{reason}</SideNote>
                  </>
                )}
              </LongList>
            </Disclosure>
          )}
        </SideSection>
      )}
    </SidePane>
  );
}

interface MissingProps {
  module: MissingModule;
  cannotFetch: string | undefined;
  onFetch: () => void;
}

function Missing({ module, cannotFetch, onFetch }: MissingProps): ReactNode {
  const { name, neededBy, disabled } = module;
  const enable = useEnableModule(name);
  const notAdmin = useRoleReason('admin');
  return (
    <div className="flex items-center gap-2">
      <div className="min-w-0 flex-1">
        <p className="font-mono text-xs/5 wrap-anywhere">{name}</p>
        <p title={neededBy.slice(0, 20).join(', ')} className="truncate text-xs text-muted">
          For {neededBy[0]}
          {neededBy.length > 1 && ` and ${formatCount(neededBy.length - 1)} more`}
        </p>
      </div>
      {disabled ? (
        <Button
          size="small"
          aria-label={`Enable ${name}`}
          busy={enable.isPending}
          disabledReason={notAdmin}
          onClick={() => enable.mutate(true)}
        >
          Enable
        </Button>
      ) : (
        <IconButton
          icon={Download}
          label={`Fetch ${name}`}
          disabledReason={cannotFetch}
          onClick={onFetch}
        />
      )}
    </div>
  );
}
