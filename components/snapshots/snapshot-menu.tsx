import { Ellipsis, Pencil, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { DOWNLOAD_FORMATS, type Snapshot } from '@/lib/api/snapshots';
import { request } from '../api/request';
import { FORMAT_WORDS } from '../runs/export-menu';
import { IconButton } from '../ui/button';
import { ConfirmDialog } from '../ui/confirm-dialog';
import { Menu, MenuDownload, MenuItem, MenuLabel, MenuSeparator } from '../ui/menu';
import { EditDialog, mayShare } from './edit-dialog';
import { snapshotPath, useSnapshotChange } from './queries';

export function SnapshotMenu({ snapshot }: { snapshot: Snapshot }): ReactNode {
  const { id, name, right } = snapshot;
  const [dialog, setDialog] = useState<'edit' | 'delete'>();
  const change = useSnapshotChange();
  const close = (): void => setDialog(undefined);
  return (
    <>
      <Menu
        trigger={<IconButton icon={Ellipsis} label={`Actions for ${name}`} tooltip={undefined} />}
      >
        {right !== 'use' && (
          <>
            <MenuItem icon={Pencil} onSelect={() => setDialog('edit')}>
              {mayShare(snapshot) ? 'Rename or share' : 'Rename'}
            </MenuItem>
            <MenuSeparator />
          </>
        )}
        <MenuLabel>Download</MenuLabel>
        {DOWNLOAD_FORMATS.map((format) => (
          <MenuDownload
            key={format}
            href={`/api${snapshotPath(id)}/export?format=${format}`}
            detail={FORMAT_WORDS[format].detail}
          >
            {FORMAT_WORDS[format].title}
          </MenuDownload>
        ))}
        {right === 'manage' && (
          <>
            <MenuSeparator />
            <MenuItem danger icon={Trash2} onSelect={() => setDialog('delete')}>
              Delete
            </MenuItem>
          </>
        )}
      </Menu>
      {dialog === 'edit' && <EditDialog snapshot={snapshot} onClose={close} />}
      {dialog === 'delete' && (
        <ConfirmDialog
          title={`Delete ${name}?`}
          description="It is removed for everyone, and is no longer served. This cannot be undone."
          verb="Delete"
          onConfirm={() => change(request('DELETE', snapshotPath(id)))}
          onClose={close}
        />
      )}
    </>
  );
}
