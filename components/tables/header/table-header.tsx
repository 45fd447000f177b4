import { Ellipsis, Merge, RefreshCw, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { useKnownAgent } from '../../agents/queries';
import { CopyAs } from '../../commands/copy-as';
import { Badge } from '../../ui/badge';
import { Button, IconButton } from '../../ui/button';
import { classes } from '../../ui/classes';
import { FilterInput } from '../../ui/filter-input';
import { Menu, MenuCheck } from '../../ui/menu';
import type { Table } from '../use-table';
import { toggled } from '../use-table-settings';
import { ColumnChooser } from './column-chooser';
import { ConsistencyButton } from './consistency';
import { RefreshMenu } from './refresh-menu';
import { TableExportMenu } from './table-export-menu';
import { ViewsMenu } from './views-menu';

export function TableHeader({ table }: { table: Table }): ReactNode {
  const { agentId, layout, settings, change, read } = table;
  const agentName = useKnownAgent(agentId).agent?.name ?? '';

  function stop(): void {
    read.stop();
    if (settings.refreshSeconds > 0) change({ refreshSeconds: 0 });
  }

  return (
    <div className="flex min-h-10 shrink-0 flex-wrap items-center gap-x-1.5 gap-y-1 border-b py-1 pr-1.5 pl-4">
      <div className="flex min-w-0 flex-1 basis-64 items-center gap-2.5">
        <h2 className="truncate text-xs text-muted">
          <span className="mr-0.5 font-mono font-medium text-ink">{layout.name}</span> on{' '}
          <span className="text-soft">{agentName}</span>
        </h2>
        {layout.index.length === 0 && layout.columns.length === 0 && <Badge>No MIB</Badge>}
        <Joins table={table} />
      </div>
      <FilterInput
        label="Filter rows"
        value={settings.filter}
        onChange={(filter) => change({ filter })}
        className="h-7 text-xs"
      />
      <div className="flex flex-wrap items-center max-sm:w-full max-sm:justify-between max-sm:[&>button]:px-1">
        <ColumnChooser table={table} />
        <ViewsMenu table={table} />
        <RefreshMenu table={table} />
        {read.progress.state === 'running' ? (
          <IconButton
            icon={Square}
            label="Stop"
            className="text-bad *:size-2.5 *:fill-current"
            onClick={stop}
          />
        ) : (
          <IconButton icon={RefreshCw} label="Read again" onClick={read.refresh} />
        )}
        <ConsistencyButton table={table} />
        <CopyAs
          api={{ path: '/tables/reads', body: { agentId, oid: layout.oid } }}
          toolCall={() => ({
            tool: layout.columns.length > 0 ? 'snmptable' : 'snmpwalk',
            flags: layout.columns.length > 0 ? ['-m', 'ALL', '-Ci'] : [],
            operands: [layout.oid],
          })}
        />
        <TableExportMenu
          shown={table}
          isWhole={table.read.reading.end !== undefined}
          name={`${agentName}_${table.layout.name}`}
          about={{ name: table.layout.name, oid: table.layout.oid, agent: agentName }}
        />
      </div>
    </div>
  );
}

function Joins({ table: { layout, settings, change } }: { table: Table }): ReactNode {
  const { joined } = settings;
  const join = (oid: string, on: boolean): void => change({ joined: toggled(joined, oid, on) });
  const [first, ...others] = layout.joinable;
  if (!first) return null;
  const look = (on: boolean): string =>
    classes('h-6 px-2 font-normal text-soft', on && 'border-accent bg-accent-wash text-accent-ink');
  const isJoined = joined.includes(first.oid);
  return (
    <div className="flex gap-1">
      <Button
        size="small"
        icon={Merge}
        aria-pressed={isJoined}
        tooltip="Show both tables as one. They have the same rows."
        onClick={() => join(first.oid, !isJoined)}
        className={look(isJoined)}
      >
        with {first.name}
      </Button>
      {others.length > 0 && (
        <Menu
          trigger={
            <Button
              size="small"
              icon={Ellipsis}
              aria-label="Join other tables"
              tooltip="Join other tables"
              className={classes(look(others.some(({ oid }) => joined.includes(oid))), 'px-1')}
            />
          }
        >
          {others.map(({ oid, name }) => (
            <MenuCheck key={oid} checked={joined.includes(oid)} onChange={(on) => join(oid, on)}>
              with {name}
            </MenuCheck>
          ))}
        </Menu>
      )}
    </div>
  );
}
