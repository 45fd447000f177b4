import { ChartLine } from 'lucide-react';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { mayBeCommand } from '@/lib/shell/command-line';
import { AgentPicker } from '../agents/agent-picker';
import { useKnownAgent } from '../agents/queries';
import { splitOids } from '../mib/names';
import { OidField } from '../mib/oid-field';
import { useLookup } from '../mib/queries';
import { ViewBar } from '../ui/bars';
import { Button } from '../ui/button';
import { Select } from '../ui/choice-field';
import { useDraft } from '../ui/use-draft';
import { formatSpan } from './figures';

const INTERVALS = [1, 2, 5, 10, 30, 60, 300];

interface Aim {
  agent: string;
  oid: string;
  every: number;
}

/** What to watch, where, and how often. */
export function TargetBar(props: Aim & { onAim: (aim: Partial<Aim>) => void }): ReactNode {
  const { agent, oid, every, onAim } = props;
  const [typed, setTyped] = useDraft(oid);
  const text = typed.trim();
  const { lookup } = useLookup(splitOids(text).at(-1) ?? '');
  const intervals = [...new Set([...INTERVALS, every])].sort((a, b) => a - b);

  function type(next: string): void {
    // A command may hold a secret, and this field goes into the URL.
    if (mayBeCommand(next)) toast.error('Paste a command in Browse. This field takes OIDs.');
    else setTyped(next);
  }

  return (
    <ViewBar className="relative z-20 bg-panel py-2.5">
      <AgentPicker
        chosen={useKnownAgent(agent).agent}
        onChoose={(id) => onAim({ agent: id, oid: text })}
      />
      <OidField
        value={typed}
        resolved={lookup?.oid}
        placeholder="Values or columns, such as ifInOctets ifOutOctets"
        onChange={type}
        onSubmit={() => onAim({ oid: text })}
      />
      <Select
        aria-label="Interval"
        options={intervals.map(String)}
        describe={(seconds) => `Every ${formatSpan(Number(seconds))}`}
        value={every}
        onChange={({ target }) => onAim({ every: Number(target.value), oid: text })}
      />
      <Button
        variant={text === oid && oid ? 'secondary' : 'primary'}
        icon={ChartLine}
        disabledReason={text ? undefined : 'Give a value or a column to watch.'}
        onClick={() => onAim({ oid: text })}
      >
        Watch
      </Button>
    </ViewBar>
  );
}
