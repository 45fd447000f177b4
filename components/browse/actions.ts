import type { Lookup } from '@/lib/api/mib';
import type { Operation, Row } from '@/lib/api/runs';
import { isWritable } from '../changes/writable';
import { qualifiedName } from '../mib/names';
import { suitedOperation } from '../runs/operations';

export type Action = Operation | 'table';

export function suitedAction(oidCount: number, lookup: Lookup | undefined): Action {
  const kind = lookup?.definition?.kind;
  const isTable = oidCount === 1 && (kind === 'table' || kind === 'row') && !lookup?.instance;
  return isTable ? 'table' : suitedOperation(oidCount, lookup);
}

/** No loaded MIB defines it: the deepest node above it is only a branch. */
export function isUndescribed({ definition, instance }: Lookup): boolean {
  if (!definition) return true;
  return instance !== '' && definition.kind !== 'scalar' && definition.kind !== 'column';
}

export function offersTable(lookup: Lookup | undefined): boolean {
  if (!lookup) return false;
  return (
    isUndescribed(lookup) || ['table', 'row', 'column'].includes(lookup.definition?.kind ?? '')
  );
}

/** The table that an object or a value belongs to. With no MIB, the device tells where it starts. */
export function tableAround(lookup: Lookup | undefined): string | undefined {
  if (!lookup) return undefined;
  const { definition, oid } = lookup;
  const table = definition && [...definition.path, definition].find(({ kind }) => kind === 'table');
  if (table) return qualifiedName(table);
  return isUndescribed(lookup) ? oid : undefined;
}

export function lookupOfRow({ oid, nodeOid }: Row, { definition }: Lookup): Lookup {
  return { oid, definition, instance: oid.slice(nodeOid.length + 1) };
}

/** The instance that Set would change: a writable one, or one that no MIB describes. */
export function settableOid(lookup: Lookup | undefined): string | undefined {
  if (!lookup) return undefined;
  const { definition, instance, oid } = lookup;
  if (isUndescribed(lookup)) return oid;
  if (!isWritable(definition?.access)) return undefined;
  if (instance !== '') return oid;
  return definition?.kind === 'scalar' ? `${oid}.0` : undefined;
}
