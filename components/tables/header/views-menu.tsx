import { useQueryClient } from '@tanstack/react-query';
import { Bookmark, BookmarkCheck, BookmarkPlus, RotateCcw, Save, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import type { TableView } from '@/lib/api/tables';
import { useRoleReason } from '../../account/queries';
import { problemOf, request } from '../../api/request';
import { Button } from '../../ui/button';
import { ConfirmDialog } from '../../ui/confirm-dialog';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '../../ui/menu';
import { NameDialog } from '../../ui/name-dialog';
import { useTableViews, viewPath, VIEWS_KEY } from '../queries';
import type { Table } from '../use-table';

const WHAT_IS_KEPT =
  'It keeps the columns, sort, filter and refresh. Everyone can open it, on any agent.';

export function ViewsMenu({ table }: { table: Table }): ReactNode {
  const { layout, settings, savedId, change, reset } = table;
  const client = useQueryClient();
  const { data: views = [], error } = useTableViews(layout.oid);
  const current = views.find(({ id }) => id === savedId);
  const [asking, setAsking] = useState<'save' | 'update' | 'delete'>();
  const disabled = useRoleReason('operator') !== undefined;
  const heading = views.length > 0 ? 'Saved for the team' : 'No saved views of this table';
  const close = (): void => setAsking(undefined);

  async function settle(id: string | null, news: string): Promise<void> {
    await client.invalidateQueries({ queryKey: VIEWS_KEY });
    change({}, id);
    close();
    toast.success(news);
  }

  async function save(name: string, over?: TableView): Promise<void> {
    const input = { name, oid: layout.oid, settings };
    const view = await request<TableView>(
      over ? 'PUT' : 'POST',
      over ? viewPath(over) : '/table-views',
      input,
    );
    await settle(view.id, `Saved “${view.name}”.`);
  }

  async function remove(view: TableView): Promise<void> {
    await request('DELETE', viewPath(view));
    await settle(null, `Deleted “${view.name}”.`);
  }

  return (
    <>
      <Menu
        trigger={
          <Button
            variant="ghost"
            size="small"
            icon={Bookmark}
            aria-label={current && `Views: ${current.name}`}
            className="px-2"
          >
            <span className="max-w-28 truncate">{current?.name ?? 'Views'}</span>
          </Button>
        }
      >
        <MenuLabel>{error ? problemOf(error).message : heading}</MenuLabel>
        {views.map((view) => (
          <MenuItem
            key={view.id}
            icon={view === current ? BookmarkCheck : Bookmark}
            onSelect={() =>
              change({ sort: undefined, lastChange: undefined, ...view.settings }, view.id)
            }
          >
            <span className="max-w-72 truncate">{view.name}</span>
            <span className="ml-auto pl-6 text-xs text-muted">{view.savedBy}</span>
          </MenuItem>
        ))}
        <MenuSeparator />
        {disabled && <MenuLabel>Only operators and admins may save views.</MenuLabel>}
        <MenuItem disabled={disabled} icon={BookmarkPlus} onSelect={() => setAsking('save')}>
          Save as a new view
        </MenuItem>
        {current && (
          <>
            <MenuItem disabled={disabled} icon={Save} onSelect={() => setAsking('update')}>
              Update this view
            </MenuItem>
            <MenuItem disabled={disabled} icon={Trash2} danger onSelect={() => setAsking('delete')}>
              Delete this view
            </MenuItem>
          </>
        )}
        <MenuItem icon={RotateCcw} onSelect={reset}>
          Reset to the plain table
        </MenuItem>
      </Menu>
      {asking === 'save' && (
        <NameDialog
          title="Save this view"
          description={WHAT_IS_KEPT}
          name=""
          onSave={save}
          onClose={close}
        />
      )}
      {asking === 'update' && current && (
        <NameDialog
          title="Update this view"
          description={WHAT_IS_KEPT}
          name={current.name}
          onSave={(name) => save(name, current)}
          onClose={close}
        />
      )}
      {asking === 'delete' && current && (
        <ConfirmDialog
          title={`Delete “${current.name}”?`}
          description="The view goes for the whole team. Nothing changes on any device."
          onClose={close}
          verb="Delete"
          onConfirm={() => remove(current)}
        />
      )}
    </>
  );
}
