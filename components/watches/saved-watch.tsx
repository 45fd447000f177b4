'use client';

import { Download, ListTree, Server } from 'lucide-react';
import { useParams, useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import type { Watch } from '@/lib/api/watches';
import { agentPath } from '../agents/queries';
import { problemOf, RequestError } from '../api/request';
import { browseHref } from '../browse/browse-params';
import { ButtonLink, IconButton } from '../ui/button';
import { ErrorPanel } from '../ui/error-panel';
import { Menu, MenuDownload, MenuLabel } from '../ui/menu';
import { Page } from '../ui/page';
import { WATCHES } from './links';
import { exportHref, useHistory, useWatch } from './queries';
import { SAVED_RANGES, useRange } from './use-range';
import { WatchActions } from './watch-actions';
import { WatchState } from './watch-state';
import { WatchView } from './watch-view';

export function SavedWatch(): ReactNode {
  const router = useRouter();
  const { data: watch, error } = useWatch(useParams<{ id: string }>().id);
  const isGone = error instanceof RequestError && error.status === 404;
  if (!watch || isGone) {
    return (
      <Page title="Watch" parent={WATCHES}>
        {error && <ErrorPanel problem={problemOf(error)} className="m-4" />}
      </Page>
    );
  }
  const browse = browseHref({ agent: watch.agentId, oid: watch.oids.join(' ') });
  return (
    <Page
      title={watch.name}
      parent={WATCHES}
      badge={<WatchState state={watch.state} />}
      actions={
        <div className="flex items-center gap-1">
          <ButtonLink variant="ghost" size="small" icon={Server} href={agentPath(watch.agentId)}>
            {watch.agentName}
          </ButtonLink>
          <ButtonLink variant="ghost" size="small" icon={ListTree} href={browse}>
            Browse
          </ButtonLink>
          <WatchActions watch={watch} onDeleted={() => router.replace(WATCHES.href)} />
        </div>
      }
    >
      <History watch={watch} />
    </Page>
  );
}

function History({ watch }: { watch: Watch }): ReactNode {
  const range = useRange(SAVED_RANGES);
  const asked = range.zoom ?? { lastSeconds: range.lastSeconds };
  const { data, error } = useHistory(watch, asked);
  const failure = watch.state === 'failing' ? watch.problem : undefined;
  const problem = error ? problemOf(error) : failure;
  if (!data) return problem && <ErrorPanel problem={problem} className="m-4" />;
  return (
    <WatchView
      data={data}
      problem={problem}
      intervalSeconds={watch.intervalSeconds}
      range={range}
      exporter={
        <Menu trigger={<IconButton icon={Download} label="Export CSV" />}>
          <MenuLabel>Export every series</MenuLabel>
          <MenuDownload href={exportHref(watch, asked)} detail="CSV">
            This range
          </MenuDownload>
          <MenuDownload href={exportHref(watch, {})} detail="CSV">
            All that is kept
          </MenuDownload>
        </Menu>
      }
    />
  );
}
