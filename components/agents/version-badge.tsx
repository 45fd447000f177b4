import type { ReactNode } from 'react';
import type { Agent } from '@/lib/api/agents';
import { Badge } from '../ui/badge';

export function VersionBadge({ version }: Pick<Agent, 'version'>): ReactNode {
  return <Badge tone={version === '3' ? 'accent' : 'neutral'}>v{version}</Badge>;
}
