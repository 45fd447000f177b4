import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { compareOids } from '@/lib/oid';
import type { Varbind } from '@/lib/value';
import { startReplay } from '@/test/replay';
import { audit } from './audit';
import { alertOf, expect, test } from './fixtures';
import { PORTS, switchVarbinds } from './lab-switch';

const VENDOR_TABLE = [1, 3, 6, 1, 4, 1, 32473, 5];
const text = (value: string) => ({ type: 'OctetString', value: Buffer.from(value) }) as const;

/** The lab switch, with ifName on all ports but the last, and a table that no MIB describes. */
function device(): Varbind[] {
  return [
    ...switchVarbinds(),
    ...Array.from({ length: PORTS - 1 }, (_, at) => ({
      oid: [1, 3, 6, 1, 2, 1, 31, 1, 1, 1, 1, at + 1],
      value: text(`Gi${at + 1}`),
    })),
    { oid: [...VENDOR_TABLE, 1, 2, 7], value: text('=1+1') },
    { oid: [...VENDOR_TABLE, 1, 2, 8], value: text('fan') },
    { oid: [...VENDOR_TABLE, 1, 4, 8], value: text('tray') },
  ].sort((a, b) => compareOids(a.oid, b.oid));
}

const rowsOf = (page: Page) => page.getByRole('grid').getByRole('rowgroup').getByRole('row');

test('a table is joined, sorted, trimmed and saved, and its link shows the same', async ({
  page,
  addAgent,
  workbench,
}) => {
  const replay = await startReplay(device());
  const asked: string[][] = [];
  page.on('websocket', (socket) =>
    socket.on('framesent', ({ payload }) => {
      const message = JSON.parse(String(payload));
      if (message.type === 'table') asked.push(message.columns);
    }),
  );
  const rows = rowsOf(page);
  const header = (name: string) => page.getByRole('columnheader', { name, exact: true });
  try {
    await workbench.open(
      await addAgent({ name: 'Lab switch', address: `127.0.0.1:${replay.port}` }),
      'ifTable',
    );
    await workbench.node('ifTable').dblclick();
    await expect(workbench.progress).toContainText(`Complete${PORTS} rows`);
    await workbench.button('with ifXTable').click();
    await expect(rows.first().getByRole('gridcell', { name: 'Gi1', exact: true })).toBeAttached();

    await workbench.button('ifDescr').click();
    await expect(header('ifDescr')).toHaveAttribute('aria-sort', 'ascending');
    await workbench.button('ifDescr').click();
    await expect(rows.first()).toContainText(`1/0/${PORTS}`);
    await page.goBack();
    await expect(rows.nth(1)).toContainText('1/0/2');

    await rows.first().getByRole('gridcell', { name: '1 Gb/s' }).click();
    await expect(page.getByRole('group', { name: 'Selected cell' })).toContainText('1000000000');
    await audit(page);
    for (let step = 0; step < 12; step++) await page.keyboard.press('ArrowRight');
    await expect(header('ifDescr')).not.toBeInViewport();
    await expect(header('ifIndex')).toBeInViewport();
    await page.keyboard.press('Enter');
    await expect(page.getByRole('dialog')).toContainText('GigabitEthernet1/0/1');
    await page.keyboard.press('Escape');

    await workbench.button('Columns').click();
    await page.getByRole('checkbox', { name: 'ifMtu' }).uncheck();
    await page.keyboard.press('Escape');
    await expect.poll(() => asked.at(-1)).not.toContain('1.3.6.1.2.1.2.2.1.4');
    await workbench.filter.fill('down');
    await expect(workbench.progress).toContainText(`9 of ${PORTS} rows`);

    await workbench.button('Views').click();
    await page.getByRole('menuitem', { name: 'Save as a new view' }).click();
    await page.getByRole('textbox', { name: 'Name' }).fill('Ports down');
    await workbench.button('Save').click();
    await expect(workbench.button('Views: Ports down')).toBeFocused();
    await page.keyboard.press('Enter');
    await page.getByRole('menuitem', { name: 'Reset' }).click();
    await expect(header('ifMtu')).toBeAttached();
    await workbench.button('Views').click();
    await page.getByRole('menuitem', { name: 'Ports down' }).click();
    await expect(page).toHaveURL(/filter=down/);
    await page.reload();
    await expect(workbench.progress).toContainText(`9 of ${PORTS} rows`);
    await expect(header('ifMtu')).toHaveCount(0);

    await workbench.button('Auto-refresh').click();
    await page.getByRole('menuitemcheckbox', { name: 'Show counters as rates' }).click();
    await page.getByRole('menuitemradio', { name: 'Every 2 s' }).click();
    await expect(rows.first().getByRole('gridcell', { name: '0/s' })).toBeAttached();

    await workbench.button('Consistency').click();
    await page.getByRole('checkbox', { name: 'ifName' }).check();
    await workbench.button('Apply').click();
    await expect(alertOf(page)).toContainText(/never settled.*row 48 has no ifName/);

    await workbench.button('Views: Ports down').click();
    await page.getByRole('menuitem', { name: 'Delete this view' }).click();
    await workbench.button('Delete').click();
    await expect(workbench.button('Views')).toBeVisible();
  } finally {
    await replay.close();
  }
});

test('a table with no MIB opens from a walk, and exports no formula', async ({
  page,
  addAgent,
  workbench,
}) => {
  const replay = await startReplay(device());
  try {
    await workbench.walk(
      await addAgent({ name: 'Lab switch', address: `127.0.0.1:${replay.port}` }),
      'enterprises',
    );
    await workbench.row('tray').click();
    await expect(workbench.definition).toContainText('No loaded MIB defines this value.');
    await workbench.button('Open table').click();
    await expect(workbench.oid).toHaveValue(VENDOR_TABLE.join('.'));
    await expect(page.getByRole('columnheader')).toHaveText(['Index', '2', '4']);
    await expect(rowsOf(page)).toHaveText(['7=1+1–', '8fantray']);

    await workbench.button('Export').click();
    const download = page.waitForEvent('download');
    await page.getByRole('menuitem', { name: 'CSV' }).click();
    expect(await readFile(await (await download).path(), 'utf8')).toBe(
      "\ufeffIndex,2,4\r\n7,'=1+1,\r\n8,fan,tray\r\n",
    );

    await page.goBack();
    await expect(workbench.row('tray')).toBeVisible();
  } finally {
    await replay.close();
  }
});
