import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { EXPORT_FORMATS, type ExportFormat } from '@/lib/api/export';
import { formatCount } from '@/lib/words';
import { IconButton } from '../ui/button';
import { Menu, MenuCheck, MenuDownload, MenuLabel, MenuSeparator } from '../ui/menu';
import { runPath } from './queries';
import type { RunView } from './use-run-view';

export const FORMAT_WORDS: Record<ExportFormat, { title: string; detail: string }> = {
  csv: { title: 'CSV', detail: 'for a spreadsheet' },
  json: { title: 'JSON', detail: 'for a script' },
  snmpwalk: { title: 'snmpwalk text', detail: 'with names' },
  'snmpwalk-numeric': { title: 'snmpwalk -On text', detail: 'with numeric OIDs' },
  snmprec: { title: '.snmprec', detail: 'for a simulator' },
};

export function ExportMenu({ view, output }: { view: RunView; output: string }): ReactNode {
  const { run, total, scanned } = view;
  const [keepsFilter, setKeepsFilter] = useState(true);
  const filter = keepsFilter ? view.filter : '';
  const count = filter ? total : run.count;
  const isCounted = !filter || scanned >= run.count;
  const rows = `${formatCount(count)}${isCounted ? '' : '+'} ${count === 1 ? 'row' : 'rows'}`;

  function href(format: ExportFormat): string {
    const query = new URLSearchParams({ format });
    if (filter) query.set('filter', filter);
    if (output && format.startsWith('snmpwalk')) query.set('output', output);
    return `/api${runPath(run)}/export?${query}`;
  }

  if (run.count === 0) {
    return (
      <IconButton icon={Download} label="Export" disabledReason="There are no rows to export." />
    );
  }
  return (
    <Menu trigger={<IconButton icon={Download} label="Export" />}>
      <MenuLabel>
        Export {rows}
        {run.state === 'running' && ' so far'}
      </MenuLabel>
      {EXPORT_FORMATS.map((format) => (
        <MenuDownload
          key={format}
          href={href(format)}
          detail={
            format === 'snmpwalk' && output ? `with -O${output}` : FORMAT_WORDS[format].detail
          }
        >
          {FORMAT_WORDS[format].title}
        </MenuDownload>
      ))}
      {view.filter && (
        <>
          <MenuSeparator />
          <MenuCheck checked={keepsFilter} onChange={setKeepsFilter}>
            Only rows that pass the filter
          </MenuCheck>
        </>
      )}
    </Menu>
  );
}
