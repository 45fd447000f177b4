import type { Lookup } from '@/lib/api/mib';
import type { Operation, Run } from '@/lib/api/runs';

export const OPERATION_NAMES: Record<Operation, string> = {
  get: 'Get',
  getNext: 'Get next',
  getBulk: 'Get bulk',
  walk: 'Walk',
};

export function runTitle({ operation, oids, agentName }: Run): string {
  return `${OPERATION_NAMES[operation]} ${oids.join(' ')} on ${agentName}`;
}

/** Get for what holds one value, and Walk for what may hold many. */
export function suitedOperation(oidCount: number, lookup: Lookup | undefined): Operation {
  if (oidCount > 1) return 'get';
  const { definition, instance = '' } = lookup ?? {};
  if (definition?.kind === 'scalar') return 'get';
  if (definition?.kind !== 'column') return /(^|\.)0$/.test(instance) ? 'get' : 'walk';
  // Part of an index, such as the interface in ipNetToMediaPhysAddress.2, names many rows.
  const whole = instance !== '' && instance.split('.').length >= (definition.index?.length ?? 1);
  return whole ? 'get' : 'walk';
}
