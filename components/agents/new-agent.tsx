'use client';

import type { ReactNode } from 'react';
import { useUser } from '../account/queries';
import { Page } from '../ui/page';
import { AgentForm } from './form/agent-form';

export function NewAgent(): ReactNode {
  // The form's first choice of sharing depends on the role.
  const { data: user } = useUser();
  return (
    <Page title="New agent" parent={{ title: 'Agents', href: '/agents' }}>
      {user && <AgentForm />}
    </Page>
  );
}
