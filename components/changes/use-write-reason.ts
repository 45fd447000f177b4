import { useContext } from 'react';
import { isSnapshotId } from '@/lib/api/snapshots';
import { MibdeckError } from '@/lib/errors';
import { writeObjection } from '@/lib/write-policy';
import { useRoleReason } from '../account/queries';
import { useKnownAgent } from '../agents/queries';
import { AgentContext } from './store';

/** Says why the user's role or the agent's policy forbids a SET: of an OID, or of any. */
export function useWriteReason(ofAgent?: string): (oid?: string) => string | undefined {
  const surrounding = useContext(AgentContext);
  const { agent } = useKnownAgent(ofAgent ?? surrounding);
  const roleReason = useRoleReason('operator');
  if (agent && isSnapshotId(agent.id)) return () => new MibdeckError('read-only-snapshot').message;
  return (oid) => roleReason ?? (agent && writeObjection(agent, oid ? [oid] : [])?.message);
}
