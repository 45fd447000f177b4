import { ScanSearch } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Lookup } from '@/lib/api/mib';
import { AgentPicker } from '../agents/agent-picker';
import { useKnownAgent } from '../agents/queries';
import { problemOf } from '../api/request';
import { usePlanCommand } from '../commands/queries';
import { SaveAgent } from '../commands/save-agent';
import { useCommandDraft } from '../commands/use-command-draft';
import { splitOids } from '../mib/names';
import { OidField } from '../mib/oid-field';
import { Button } from '../ui/button';
import { ErrorPanel } from '../ui/error-panel';
import { OperationButtons } from './operation-buttons';
import type { Browse } from './use-browse';

export function Toolbar({ browse, lookup }: { browse: Browse; lookup?: Lookup }): ReactNode {
  const { agent, isMissing } = useKnownAgent(browse.agentId);
  const oidCount = splitOids(browse.oid).length;
  const draft = useCommandDraft();
  const planning = usePlanCommand(draft.clear);
  const holdsCommand = draft.shown !== undefined;

  // An OID chosen elsewhere, as in the tree, takes the field back.
  const [aimedAt, setAimedAt] = useState(browse.oid);
  if (aimedAt !== browse.oid) {
    setAimedAt(browse.oid);
    if (holdsCommand && !draft.shown?.startsWith(browse.oid)) draft.clear();
  }

  function runCommand(): void {
    if (!planning.isPending) planning.mutate(draft.command);
  }

  function runSuitedAction(): void {
    if (!isMissing && oidCount > 0) browse.start();
  }

  // A command names its own agent and operation, and needs the room.
  const unlessCommand = holdsCommand ? 'hidden' : 'contents';
  return (
    <>
      <div className="flex min-h-13 shrink-0 items-center gap-2 border-b px-2.5 py-2 max-lg:flex-wrap">
        <div className={unlessCommand}>
          <AgentPicker
            offersSnapshots
            chosen={agent}
            onChoose={(id) => browse.aim({ agent: id })}
          />
        </div>
        <OidField
          value={browse.oid}
          draft={draft}
          resolved={oidCount === 1 ? lookup?.oid : undefined}
          onChange={(oid) => browse.aim({ oid })}
          onSubmit={holdsCommand ? runCommand : runSuitedAction}
        />
        {holdsCommand && (
          <div className="flex gap-1 max-sm:w-full max-sm:*:grow">
            <Button
              variant="primary"
              tooltip="Run this command (Enter)"
              busy={planning.isPending}
              onClick={runCommand}
            >
              Run
            </Button>
            <Button tooltip="Drop this command (Esc)" onClick={draft.clear}>
              Cancel
            </Button>
          </div>
        )}
        <div className={unlessCommand}>
          <OperationButtons browse={browse} lookup={lookup} />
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
      </div>
      {planning.error && planning.variables === draft.command && (
        <ErrorPanel problem={problemOf(planning.error)} className="m-2" />
      )}
      {agent?.unsaved && <SaveAgent agent={agent} />}
    </>
  );
}
