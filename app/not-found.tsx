import { Compass } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';

export default function NotFound(): ReactNode {
  return (
    <main className="h-dvh">
      <h1 className="sr-only">Not found</h1>
      <EmptyState
        icon={Compass}
        title="There is no such page"
        actions={<ButtonLink href="/browse">Go to Browse</ButtonLink>}
      >
        Check the link for a missing or mistyped part.
      </EmptyState>
    </main>
  );
}
