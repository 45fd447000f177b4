'use client';

import { RotateCw, Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/button';
import { EmptyState } from '../ui/empty-state';

/** Takes the place of a page that threw, or that was cut off while it loaded. */
export function PageFault(): ReactNode {
  return (
    <div role="alert" className="h-full">
      <h1 className="sr-only">Error</h1>
      <EmptyState
        icon={Unplug}
        title="This page could not be shown"
        actions={
          <Button variant="primary" icon={RotateCw} onClick={() => location.reload()}>
            Reload
          </Button>
        }
      >
        Mibdeck may have restarted while it loaded. If reloading does not help, the browser’s
        console has the details.
      </EmptyState>
    </div>
  );
}
