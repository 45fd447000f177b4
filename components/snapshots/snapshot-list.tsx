'use client';

import { Camera, GitCompareArrows, SearchX, Upload } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useQueryState } from 'nuqs';
import { useState, type ReactNode } from 'react';
import { useRoleReason } from '../account/queries';
import { problemOf } from '../api/request';
import { Button, ButtonLink } from '../ui/button';
import { DropZone } from '../ui/drop-zone';
import { EmptyState } from '../ui/empty-state';
import { ErrorPanel } from '../ui/error-panel';
import { FilterInput } from '../ui/filter-input';
import { Grid } from '../ui/grid/grid';
import { Page } from '../ui/page';
import { matchesWords } from '../ui/search-list';
import { snapshotColumns } from './columns';
import { browseSnapshotHref, compareHref } from './links';
import { useSnapshots } from './queries';
import { SnapshotPane } from './snapshot-pane';
import { UploadDialog } from './upload-dialog';
import { formatTaken } from './words';

export function SnapshotList(): ReactNode {
  const router = useRouter();
  const { data: snapshots, error } = useSnapshots();
  const [filter, setFilter] = useQueryState('filter', { defaultValue: '' });
  const [openId, setOpenId] = useQueryState('id');
  const [ticked, setTicked] = useState<readonly string[]>([]);
  const [uploading, setUploading] = useState<{ dropped?: File }>();
  const cannotUpload = useRoleReason('operator');

  const shown = snapshots?.filter(({ name, origin, ownerName, takenAt }) =>
    matchesWords(filter, name, origin, ownerName ?? '', formatTaken(takenAt)),
  );
  const open = snapshots?.find(({ id }) => id === openId);
  const selected = open && shown?.includes(open) ? shown.indexOf(open) : undefined;
  const compared = (snapshots ?? [])
    .map(({ id }) => id)
    .filter((id) => (ticked.length > 0 ? ticked.includes(id) : id === openId))
    .reverse();
  // A third tick takes the place of the first.
  const tick = (id: string): void =>
    setTicked(
      ticked.includes(id) ? ticked.filter((each) => each !== id) : [...ticked.slice(-1), id],
    );

  const actions = (
    <>
      <FilterInput label="Filter snapshots" value={filter} onChange={setFilter} />
      <ButtonLink icon={GitCompareArrows} href={compareHref(compared)}>
        Compare
      </ButtonLink>
      <Button
        variant="primary"
        icon={Upload}
        disabledReason={cannotUpload}
        onClick={() => setUploading({})}
      >
        Upload
      </Button>
    </>
  );
  return (
    <Page title="Snapshots" actions={actions}>
      {error && <ErrorPanel problem={problemOf(error)} className="m-4" />}
      <div className="flex min-h-0 flex-1">
        <div className="flex min-w-0 flex-1 flex-col">
          {snapshots?.length === 0 && (
            <EmptyState
              icon={Camera}
              title="No snapshots yet"
              actions={<ButtonLink href="/browse">Walk a device</ButtonLink>}
            >
              Walk a device and save the run, or drop a .snmprec or snmpwalk&apos;s output here.
              Then browse it like a live agent, and see what has changed since.
            </EmptyState>
          )}
          {snapshots && snapshots.length > 0 && shown?.length === 0 && (
            <EmptyState icon={SearchX} title="No snapshot matches">
              The filter looks at names, agents, files, dates and users.
            </EmptyState>
          )}
          {shown && shown.length > 0 && (
            <>
              <Grid
                label="Snapshots"
                columns={snapshotColumns(ticked, tick)}
                count={shown.length}
                itemAt={(index) => shown[index]}
                keyOf={({ id }) => id}
                rowHeight={44}
                selected={selected}
                onSelect={(index) => void setOpenId(shown[index]?.id ?? null)}
                onOpen={(snapshot) => router.push(browseSnapshotHref(snapshot))}
              />
              <p className="shrink-0 border-t px-4 py-2 text-xs text-muted">
                Tick two and press Compare to see what changed, or one to compare it with a device.
              </p>
            </>
          )}
        </div>
        {open && (
          <SnapshotPane key={open.id} snapshot={open} onClose={() => void setOpenId(null)} />
        )}
      </div>
      {!cannotUpload && !uploading && (
        <DropZone
          title="Drop a walk to upload it"
          onDrop={({ files }) => setUploading({ dropped: files[0] })}
        >
          A .snmprec, or snmpwalk&apos;s output
        </DropZone>
      )}
      {uploading && (
        <UploadDialog
          dropped={uploading.dropped}
          onClose={() => setUploading(undefined)}
          onUploaded={({ id }) => {
            setUploading(undefined);
            void setOpenId(id);
          }}
        />
      )}
    </Page>
  );
}
