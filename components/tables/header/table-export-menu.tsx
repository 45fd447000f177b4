import { Braces, Copy, Download, Sheet } from 'lucide-react';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { countOf } from '@/lib/words';
import { IconButton } from '../../ui/button';
import { copyText } from '../../ui/clipboard';
import { Menu, MenuItem, MenuLabel } from '../../ui/menu';
import { saveFile } from '../../ui/save-file';
import { type Shown, toCsv, toJson, toTabbed } from '../table-export';

interface TableExportMenuProps {
  shown: Shown;
  /** No more rows are on their way. */
  isWhole: boolean;
  /** Begins the file's name. */
  name: string;
  /** Heads the JSON. */
  about: Record<string, string>;
}

export function TableExportMenu({ shown, isWhole, name, about }: TableExportMenuProps): ReactNode {
  const { rows } = shown;
  const count = countOf(rows.length, 'row');

  function download(text: string, extension: string): void {
    const time = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
    saveFile(`${`${name}_${time}`.replace(/[^\p{L}\d_]+/gu, '-')}.${extension}`, text);
  }

  async function copy(): Promise<void> {
    if (await copyText(await toTabbed(shown))) toast.success(`Copied ${count}.`);
    else toast.error('The browser would not copy. Export the table as CSV instead.');
  }

  if (rows.length === 0) {
    return (
      <IconButton icon={Download} label="Export" disabledReason="There are no rows to export." />
    );
  }
  return (
    <Menu trigger={<IconButton icon={Download} label="Export" />}>
      <MenuLabel>
        Export {count}
        {isWhole ? ', as shown' : ' so far'}
      </MenuLabel>
      <MenuItem icon={Sheet} onSelect={async () => download(await toCsv(shown), 'csv')}>
        CSV
      </MenuItem>
      <MenuItem icon={Braces} onSelect={() => download(toJson(shown, about), 'json')}>
        JSON
      </MenuItem>
      <MenuItem icon={Copy} onSelect={copy}>
        Copy for a spreadsheet
      </MenuItem>
    </Menu>
  );
}
