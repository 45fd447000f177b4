import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { SetupForm } from '@/components/account/setup-form';

export const metadata: Metadata = { title: 'Set up' };

export default function Page(): ReactNode {
  return <SetupForm />;
}
