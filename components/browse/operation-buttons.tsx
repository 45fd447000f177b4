import { useState, type ReactNode } from 'react';
import type { Lookup } from '@/lib/api/mib';
import { runInputSchema } from '@/lib/api/runs';
import { useKnownAgent } from '../agents/queries';
import { useChangeSet } from '../changes/use-change-set';
import { useWriteReason } from '../changes/use-write-reason';
import { splitOids } from '../mib/names';
import { OPERATION_NAMES } from '../runs/operations';
import { Button } from '../ui/button';
import { Tooltip } from '../ui/tooltip';
import { offersTable, settableOid, suitedAction, type Action } from './actions';
import type { Browse } from './use-browse';

const PURPOSES: Record<Action, string> = {
  table: 'Read this table as a grid',
  get: 'Read this one value',
  getNext: 'Read the value that follows this OID',
  getBulk: 'Read the values that follow this OID, in one request',
  walk: 'Read everything beneath this OID',
};

const repetitionsSchema = runInputSchema.shape.maxRepetitions.unwrap();

export function OperationButtons({
  browse,
  lookup,
}: {
  browse: Browse;
  lookup?: Lookup;
}): ReactNode {
  const { agent, isMissing } = useKnownAgent(browse.agentId);
  const writeReason = useWriteReason(browse.agentId);
  const changes = useChangeSet();
  const [repetitions, setRepetitions] = useState('25');
  const maxRepetitions = repetitionsSchema.safeParse(Number(repetitions)).data;
  const oidCount = splitOids(browse.oid).length;
  const suited = suitedAction(oidCount, lookup);
  const settable = oidCount === 1 ? settableOid(lookup) : undefined;

  function obstacle(operation: Action | 'set'): string | undefined {
    if (isMissing) return 'Choose an agent first.';
    if (operation === 'set' && writeReason(settable)) return writeReason(settable);
    if (oidCount === 0) return 'Enter an OID, or choose one in the tree.';
    if (operation === 'walk' && oidCount > 1) return 'A walk takes one OID.';
    if (operation === 'set' && !settable) {
      return 'Choose a writable scalar, or a cell with its index.';
    }
    if (operation === 'table' && (oidCount > 1 || !offersTable(lookup))) {
      return 'Choose a table or a column, or enter the OID of a table that no MIB describes.';
    }
    if (operation !== 'getBulk') return undefined;
    if (agent?.version === '1') return 'SNMPv1 has no Get bulk.';
    const { minValue, maxValue } = repetitionsSchema;
    return maxRepetitions ? undefined : `Repetitions are a number from ${minValue} to ${maxValue}.`;
  }

  function start(operation: Action): void {
    if (obstacle(operation)) return;
    if (operation === 'table') browse.openTable(browse.oid);
    else browse.start({ operation, ...(operation === 'getBulk' && { maxRepetitions }) });
  }

  const button = (operation: Action, className?: string): ReactNode => (
    <Button
      variant={operation === suited ? 'primary' : 'secondary'}
      tooltip={PURPOSES[operation] + (operation === suited ? ' (Enter)' : '')}
      disabledReason={obstacle(operation)}
      onClick={() => start(operation)}
      className={className}
    >
      {operation === 'table' ? 'Table' : OPERATION_NAMES[operation]}
    </Button>
  );

  return (
    <div
      role="group"
      aria-label="Operations"
      className="flex gap-1 max-lg:order-last max-lg:w-full max-lg:flex-wrap max-lg:*:grow max-sm:[&_button]:px-1.5"
    >
      {button('walk')}
      {button('table')}
      {button('get')}
      {button('getNext')}
      <div className="flex">
        {button('getBulk', 'grow rounded-r-none')}
        <Tooltip text="Repetitions: how many values Get bulk asks for">
          <input
            aria-label="Repetitions"
            aria-invalid={!maxRepetitions}
            inputMode="numeric"
            value={repetitions}
            onChange={(event) => setRepetitions(event.target.value)}
            onKeyDown={(event) => event.key === 'Enter' && start('getBulk')}
            className="control -ml-px w-9 rounded-l-none px-1 text-center font-mono text-xs text-soft sm:w-12"
          />
        </Tooltip>
      </div>
      <Button
        tooltip="Change this value"
        disabledReason={obstacle('set')}
        onClick={() => settable && changes.edit(settable)}
      >
        Set
      </Button>
    </div>
  );
}
