import { useContext, useMemo } from 'react';
import { withEdit, type Edit } from './edit';
import { AgentContext, useChangeStore } from './store';

export interface AgentChanges {
  agentId: string;
  pending: ReadonlyMap<string, Edit>;
  /** Opens the set form for an instance. */
  edit: (oid: string) => void;
  stage: (change: Edit) => void;
  drop: (oid: string) => void;
  review: () => void;
  /** Changes after each SET that may have changed something. */
  appliedAt: number;
}

/** The pending edits of an agent, by default the one that the surrounding view shows. */
export function useChangeSet(ofAgent?: string): AgentChanges {
  const surrounding = useContext(AgentContext);
  const agentId = ofAgent ?? surrounding;
  const { edits, update, open, appliedAt } = useChangeStore();
  const own = edits[agentId];
  return useMemo(
    () => ({
      agentId,
      appliedAt,
      pending: new Map(own?.map((edit) => [edit.oid, edit])),
      edit: (oid) => open({ kind: 'set', agentId, oid }),
      stage: (change) => update(agentId, (old) => withEdit(old, change)),
      drop: (oid) => update(agentId, (old) => old.filter((edit) => edit.oid !== oid)),
      review: () => open({ kind: 'review', agentId }),
    }),
    [agentId, appliedAt, own, open, update],
  );
}
