'use client';

import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { problemOf } from '../api/request';
import { ErrorPanel } from '../ui/error-panel';
import { Page } from '../ui/page';
import { ModuleActions } from './module-actions';
import { ModulePane } from './module-pane';
import { useModule, useModuleSource } from './queries';
import { SourceView } from './source/source-view';
import { useSourcePlace } from './source/use-source-place';

export function ModulePage(): ReactNode {
  const { name } = useParams<{ name: string }>();
  const detail = useModule(name);
  const source = useModuleSource(name);
  const place = useSourcePlace(source.data);
  // A module that someone has just deleted must not stay in view.
  const module = detail.error ? undefined : detail.data;
  const error = detail.error ?? source.error;

  return (
    <Page
      title={name}
      parent={{ title: 'MIBs', href: '/mibs' }}
      actions={module && <ModuleActions key={name} module={module} />}
    >
      <div key={name} className="flex min-h-0 flex-1">
        <div className="flex min-w-0 flex-1 flex-col">
          {error && <ErrorPanel problem={problemOf(error)} className="m-4" />}
          {!error && source.data && <SourceView source={source.data} place={place} />}
        </div>
        {module && <ModulePane module={module} onShowLine={place.goTo} />}
      </div>
    </Page>
  );
}
