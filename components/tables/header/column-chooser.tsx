import { Columns3, Pin } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button';
import { CheckBox } from '../../ui/check-box';
import { Popover } from '../../ui/popover';
import type { Table } from '../use-table';
import { toggled } from '../use-table-settings';

export function ColumnChooser({ table }: { table: Table }): ReactNode {
  const { available, fields, settings, change } = table;
  const { hidden, pinned } = settings;
  const columns = available.filter(({ column }) => column).map(({ id }) => id);
  const trigger = (
    <Button variant="ghost" size="small" icon={Columns3} className="px-2">
      Columns
      {fields.length < available.length && (
        <span className="text-accent-ink tabular-nums">
          {fields.length}/{available.length}
        </span>
      )}
    </Button>
  );
  return (
    <Popover label="Columns" trigger={trigger} className="flex max-h-[70vh] min-w-72 flex-col">
      {() => (
        <>
          <div className="flex items-center border-b p-1 pl-3 text-xs text-muted">
            <span className="mr-auto pr-3">Hidden ones are not read</span>
            <Button variant="ghost" size="small" onClick={() => change({ hidden: [] })}>
              All
            </Button>
            <Button variant="ghost" size="small" onClick={() => change({ hidden: columns })}>
              None
            </Button>
          </div>
          <ul className="overflow-y-auto p-1">
            {available.map(({ id, name, column }) => (
              <li key={id} className="flex items-center rounded-md hover:bg-hover">
                <label className="flex h-7 flex-1 cursor-pointer items-center gap-2.5 px-2 font-mono text-xs">
                  <CheckBox
                    checked={!hidden.includes(id)}
                    disabled={fields.length === 1 && !hidden.includes(id)}
                    onChange={({ target }) =>
                      change({ hidden: toggled(hidden, id, !target.checked) })
                    }
                  />
                  {name}
                  {!column && <span className="font-sans text-muted">index</span>}
                </label>
                <Button
                  variant="ghost"
                  icon={Pin}
                  aria-label={`Pin ${name}`}
                  aria-pressed={pinned.includes(id)}
                  onClick={() => change({ pinned: toggled(pinned, id, !pinned.includes(id)) })}
                  className="size-7 px-0 text-muted aria-pressed:text-accent-ink aria-pressed:*:fill-current"
                />
              </li>
            ))}
          </ul>
        </>
      )}
    </Popover>
  );
}
