import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { EditAgent } from '@/components/agents/edit-agent';

export const metadata: Metadata = { title: 'Edit agent' };

export default function Page(): ReactNode {
  return <EditAgent />;
}
