import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { LibraryPage } from '@/components/library/library-page';

export const metadata: Metadata = { title: 'MIBs' };

export default function Page(): ReactNode {
  return <LibraryPage />;
}
