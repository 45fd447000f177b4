import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { NewAgent } from '@/components/agents/new-agent';

export const metadata: Metadata = { title: 'New agent' };

export default function Page(): ReactNode {
  return <NewAgent />;
}
