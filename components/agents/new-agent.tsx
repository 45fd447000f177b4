'use client';

import type { ReactNode } from 'react';
import { Page } from '../ui/page';
import { AgentForm } from './agent-form';

export function NewAgent(): ReactNode {
  return (
    <Page title="New agent" parent={{ title: 'Agents', href: '/agents' }}>
      <AgentForm />
    </Page>
  );
}
