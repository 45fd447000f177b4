import { ScanSearch } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Lookup } from '@/lib/api/mib';
import { runInputSchema } from '@/lib/api/runs';
import { AgentPicker } from '../agents/agent-picker';
import { useKnownAgent } from '../agents/queries';
import { problemOf } from '../api/request';
import { useChangeSet } from '../changes/use-change-set';
import { useWriteReason } from '../changes/use-write-reason';
import { usePlanCommand } from '../commands/queries';
import { SaveAgent } from '../commands/save-agent';
import { useCommandDraft } from '../commands/use-command-draft';
import { splitOids } from '../mib/names';
import { OidField } from '../mib/oid-field';
import { OPERATION_NAMES } from '../runs/operations';
import { Button } from '../ui/button';
import { ErrorPanel } from '../ui/error-panel';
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

export function Toolbar({ browse, lookup }: { browse: Browse; lookup?: Lookup }): ReactNode {
  const { agent, isMissing } = useKnownAgent(browse.agentId);
  const writeReason = useWriteReason(browse.agentId);
  const [repetitions, setRepetitions] = useState('25');
  const maxRepetitions = repetitionsSchema.safeParse(Number(repetitions)).data;
  const oidCount = splitOids(browse.oid).length;
  const suited = suitedAction(oidCount, lookup);
  const changes = useChangeSet();
  const settable = oidCount === 1 ? settableOid(lookup) : undefined;
  const draft = useCommandDraft();
  const planning = usePlanCommand(draft.clear);
  const holdsCommand = draft.shown !== undefined;

  // An OID chosen elsewhere, as in the tree, takes the field back.
  const [aimedAt, setAimedAt] = useState(browse.oid);
  if (aimedAt !== browse.oid) {
    setAimedAt(browse.oid);
    if (holdsCommand && !draft.shown?.startsWith(browse.oid)) draft.clear();
  }

  function submit(): void {
    if (holdsCommand && !planning.isPending) planning.mutate(draft.command);
    else if (!obstacle(suited)) browse.start();
  }

  function obstacle(operation: Action | 'set'): string | undefined {
    if (holdsCommand) return 'Press Enter to run the command, or Escape to drop it.';
    if (isMissing) return 'Choose an agent first.';
    if (operation === 'set' && writeReason(settable)) return writeReason(settable);
    if (oidCount === 0) return 'Enter an OID, or choose one in the tree.';
    if (operation === 'walk' && oidCount > 1) return 'A walk takes one OID.';
    if (operation === 'set' && !settable)
      return 'Choose a writable scalar, or a cell with its index.';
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
    <>
      <div className="flex min-h-13 shrink-0 items-center gap-2 border-b px-2.5 py-2 max-lg:flex-wrap">
        <AgentPicker offersSnapshots chosen={agent} onChoose={(id) => browse.aim({ agent: id })} />
        <OidField
          value={browse.oid}
          draft={draft}
          resolved={oidCount === 1 ? lookup?.oid : undefined}
          onChange={(oid) => browse.aim({ oid })}
          onSubmit={submit}
        />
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
        <Button
          icon={ScanSearch}
          aria-label="Capture packets"
          tooltip={
            browse.capture ? 'Stop capturing packets' : 'Capture the packets of each new run'
          }
          aria-pressed={browse.capture}
          onClick={() => browse.setCapture(!browse.capture)}
          className="px-2.5 text-soft aria-pressed:border-accent aria-pressed:bg-accent-wash aria-pressed:text-accent-ink"
        >
          <span className="max-[90rem]:sr-only">Capture</span>
        </Button>
      </div>
      {planning.error && planning.variables === draft.command && (
        <ErrorPanel problem={problemOf(planning.error)} className="m-2" />
      )}
      {agent?.unsaved && <SaveAgent agent={agent} />}
    </>
  );
}
