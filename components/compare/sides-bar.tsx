import { ArrowLeftRight, GitCompareArrows } from 'lucide-react';
import type { ReactNode } from 'react';
import { isSnapshotId } from '@/lib/api/snapshots';
import { AgentDropdown } from '../agents/agent-dropdown';
import { useKnownAgent } from '../agents/queries';
import { Badge } from '../ui/badge';
import { ViewBar } from '../ui/bars';
import { Button, IconButton } from '../ui/button';
import { useDraft } from '../ui/use-draft';
import type { ChangeParams, CompareParams } from './compare-params';

interface SidesBarProps {
  params: CompareParams;
  busy: boolean;
  onChoose: ChangeParams;
  onCompare: (subtree: string) => void;
}

export function SidesBar({ params, busy, onChoose, onCompare }: SidesBarProps): ReactNode {
  const { a, b, runA, runB, subtree } = params;
  const [draft, setDraft] = useDraft(subtree);
  return (
    <ViewBar className="py-2.5">
      <SidePicker label="Before" id={a} onChoose={(id) => onChoose({ a: id, runA: null })} />
      <IconButton
        icon={ArrowLeftRight}
        label="Swap the sides"
        onClick={() => onChoose({ a: b, b: a, runA: runB, runB: runA })}
      />
      <SidePicker label="After" id={b} onChoose={(id) => onChoose({ b: id, runB: null })} />
      <form
        className="flex min-w-52 flex-1 gap-2 lg:ml-2"
        onSubmit={(event) => {
          event.preventDefault();
          onCompare(draft.trim());
        }}
      >
        <input
          aria-label="Subtree"
          placeholder="Subtree (optional)"
          value={draft}
          maxLength={2048}
          spellCheck={false}
          onChange={({ target }) => setDraft(target.value)}
          className="control min-w-0 flex-1 font-mono text-xs"
        />
        <Button
          type="submit"
          variant="primary"
          icon={GitCompareArrows}
          busy={busy}
          tooltip={runA || runB ? 'Walk again, and compare' : undefined}
          disabledReason={a && b ? undefined : 'Choose both sides first.'}
        >
          Compare
        </Button>
      </form>
    </ViewBar>
  );
}

interface SidePickerProps {
  label: string;
  id: string | null;
  onChoose: (id: string) => void;
}

function SidePicker({ label, id, onChoose }: SidePickerProps): ReactNode {
  const { agent } = useKnownAgent(id ?? undefined);
  const isSnapshot = isSnapshotId(id ?? '');
  return (
    <div
      role="group"
      aria-label={label}
      className="flex min-w-0 flex-[1.2] items-center gap-2 max-sm:basis-4/5"
    >
      <span className="text-xs font-medium text-muted max-sm:w-10">{label}</span>
      <AgentDropdown
        className="min-w-0 flex-1"
        name={agent?.name}
        placeholder="Choose a snapshot or an agent"
        badges={agent && (isSnapshot ? <Badge>Snapshot</Badge> : <Badge tone="accent">Live</Badge>)}
        chosenId={id ?? undefined}
        onChoose={onChoose}
        offersSnapshots
      />
    </div>
  );
}
