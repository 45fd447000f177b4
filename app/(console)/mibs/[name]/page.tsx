import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ModulePage } from '@/components/library/module-page';

export const metadata: Metadata = { title: 'MIB module' };

export default function Page(): ReactNode {
  return <ModulePage />;
}
