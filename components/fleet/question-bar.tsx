import { Play, Table2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { FleetInput } from '@/lib/api/fleet';
import { TagFilter } from '../agents/tag-filter';
import { offersTable } from '../browse/actions';
import { useCommandDraft } from '../commands/use-command-draft';
import { splitOids } from '../mib/names';
import { OidField } from '../mib/oid-field';
import { useLookup } from '../mib/queries';
import { ViewBar } from '../ui/bars';
import { Button } from '../ui/button';
import { useDraft } from '../ui/use-draft';

const NO_COMMANDS = 'Commands run in Browse';

interface QuestionBarProps {
  tag: string;
  oid: string;
  isBusy: boolean;
  onTag: (tag: string) => void;
  onAsk: (input: FleetInput) => void;
}

function obstacle(tag: string, oids: readonly string[]): string | undefined {
  if (!tag) return 'Tag some agents first.';
  return oids.length === 0 ? 'Name some values, a table or its columns.' : undefined;
}

export function QuestionBar({ tag, oid, isBusy, onTag, onAsk }: QuestionBarProps): ReactNode {
  const [text, setText] = useDraft(oid);
  const draft = useCommandDraft();

  const oids = splitOids(text);
  const { lookup } = useLookup(oids.length === 1 ? oids[0]! : '');
  const mayBeTable = offersTable(lookup) && (!lookup?.definition || lookup.instance !== '');
  const reason = draft.shown === undefined ? obstacle(tag, oids) : `${NO_COMMANDS}.`;

  function ask(operation?: FleetInput['operation']): void {
    if (!reason && !isBusy) onAsk({ tag, oids, operation });
  }

  return (
    <ViewBar className="py-2.5">
      <TagFilter tag={tag} onChange={onTag} isRequired />
      <OidField
        value={text}
        resolved={lookup?.oid}
        draft={draft}
        placeholder="Values such as sysName sysUpTime, a table, or some of its columns"
        commandNote={NO_COMMANDS}
        onChange={setText}
        onSubmit={() => ask()}
      />
      {mayBeTable && (
        <Button icon={Table2} disabledReason={reason} onClick={() => ask('table')}>
          Run as a table
        </Button>
      )}
      <Button
        variant="primary"
        icon={Play}
        busy={isBusy}
        disabledReason={reason}
        onClick={() => ask()}
      >
        Run
      </Button>
    </ViewBar>
  );
}
