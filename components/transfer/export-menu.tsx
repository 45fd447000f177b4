import { Download, KeyRound } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { AGENT_EXPORT_PATH } from '@/lib/api/transfer';
import { useRoleReason } from '../account/queries';
import { Button } from '../ui/button';
import { DataDownloads } from '../ui/data-downloads';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '../ui/menu';
import { SealedExport } from './sealed-export';

export function AgentExportMenu({ search, tag }: { search: string; tag: string }): ReactNode {
  const isAdmin = !useRoleReason('admin');
  const [isSealing, setSealing] = useState(false);
  const query = new URLSearchParams({ ...(search && { search }), ...(tag && { tag }) }).toString();

  return (
    <>
      <Menu trigger={<Button icon={Download}>Export</Button>}>
        <MenuLabel>{query ? 'The matches' : 'All agents'}, without secrets</MenuLabel>
        <DataDownloads path={AGENT_EXPORT_PATH} query={query} />
        {isAdmin && (
          <>
            <MenuSeparator />
            <MenuItem icon={KeyRound} onSelect={() => setSealing(true)}>
              Everything, with secrets…
            </MenuItem>
          </>
        )}
      </Menu>
      {isSealing && <SealedExport onClose={() => setSealing(false)} />}
    </>
  );
}
