import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Workbench } from '@/components/browse/workbench';

export const metadata: Metadata = { title: 'Browse' };

export default function Page(): ReactNode {
  return <Workbench />;
}
