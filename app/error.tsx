'use client';

import type { ReactNode } from 'react';
import { problemOf } from '@/components/api/request';
import { Button } from '@/components/ui/button';
import { ErrorPanel } from '@/components/ui/error-panel';

export default function PageError({ error }: { error: Error }): ReactNode {
  return (
    <main className="mx-auto max-w-xl px-6 pt-24">
      <ErrorPanel
        problem={problemOf(error)}
        action={<Button onClick={() => location.reload()}>Reload</Button>}
      />
    </main>
  );
}
