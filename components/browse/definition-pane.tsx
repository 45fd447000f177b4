import { BookOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Definition } from '@/lib/api/mib';
import type { Row } from '@/lib/api/runs';
import { DefinitionView } from '../mib/definition-view';
import { RowDetails } from '../runs/row-details';
import { EmptyState } from '../ui/empty-state';
import { Pane } from '../ui/pane';

interface DefinitionPaneProps {
  definition: Definition | undefined;
  row: Row | undefined;
  onFollow: (oid: string) => void;
}

export function DefinitionPane({ definition, row, onFollow }: DefinitionPaneProps): ReactNode {
  return (
    <Pane title="Definition">
      <div
        key={row?.oid ?? definition?.oid}
        tabIndex={0}
        className="min-h-0 flex-1 overflow-y-auto -outline-offset-2"
      >
        {row && <RowDetails row={row} />}
        {definition && <DefinitionView definition={definition} onFollow={onFollow} />}
        {!definition && !row && (
          <EmptyState icon={BookOpen} title="No object selected">
            Choose one in the tree or in the results to read what its MIB says.
          </EmptyState>
        )}
      </div>
    </Pane>
  );
}
