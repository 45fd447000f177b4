import { readFile } from 'node:fs/promises';
import type { Varbind } from '@/lib/value';
import { listenUdp } from '@/server/agent/listen';
import { fixedObjects } from '@/server/agent/objects';
import { createResponder } from '@/server/agent/responder';
import { audit } from './audit';
import { alertOf, expect, test as base } from './fixtures';
import { PORTS, switchVarbinds } from './lab-switch';

const BUSIEST_PORT = 7;

/** The lab switch with a running clock, and traffic on one port. */
async function startBusySwitch() {
  let bootedAt = Date.now() - 3_600_000;
  function now({ oid, value }: Varbind): Varbind {
    const upMs = Date.now() - bootedAt;
    if (oid.join('.') === '1.3.6.1.2.1.1.3.0') {
      return { oid, value: { type: 'TimeTicks', value: Math.floor(upMs / 10) } };
    }
    const isBusy = value.type === 'Counter32' && oid.at(-1) === BUSIEST_PORT;
    return isBusy ? { oid, value: { ...value, value: upMs * 500 } } : { oid, value };
  }
  const listener = await listenUdp((...message) =>
    createResponder(fixedObjects(switchVarbinds().map(now)), { community: 'public' })(...message),
  );
  return { ...listener, restart: () => void (bootedAt = Date.now()) };
}

const test = base.extend<{ device: Awaited<ReturnType<typeof startBusySwitch>> }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from here
  device: async ({}, use) => {
    const device = await startBusySwitch();
    await use(device);
    await device.close();
  },
});

test('a column is watched live through a restart, saved, exported and deleted', async ({
  page,
  addAgent,
  device,
  workbench,
}) => {
  const address = `127.0.0.1:${device.port}`;
  const agent = await addAgent({ name: 'Busy switch', address, timeoutMs: 60_000 });
  const chart = page.getByRole('img', { name: /^Chart of ifInOctets in b\/s/ });
  const series = page.getByRole('grid', { name: 'Series' }).getByRole('rowgroup').getByRole('row');
  const choose = (name: string) => page.getByRole('menuitem', { name }).click();

  async function download(start: () => Promise<void>): Promise<string> {
    const [file] = await Promise.all([page.waitForEvent('download'), start()]);
    return readFile(await file.path(), 'utf8');
  }

  await test.step("start from a table's cell", async () => {
    await page.goto(`/browse?agent=${agent}&oid=ifTable&table=ifTable`);
    await page.getByRole('gridcell', { name: 'GigabitEthernet1/0/1', exact: true }).click();
    await expect(workbench.button('Watch')).toBeDisabled();
    await page.getByRole('gridcell', { name: '48271003', exact: true }).click();
    await workbench.button('Watch').click();
    await choose('The whole column');
    await page.getByRole('combobox', { name: 'Interval' }).selectOption('Every 1 s');
    await expect(page).toHaveURL(/every=1/);
    await expect(chart).toHaveAccessibleName(new RegExp(`${PORTS} lines`));
  });

  await test.step('find the busy port, and see a restart break its line', async () => {
    device.restart();
    await page.getByRole('button', { name: 'Max' }).click();
    await expect(series.first()).toContainText(new RegExp(`1/0/${BUSIEST_PORT}.*[kM]b/s`));
    await series.first().hover();
    await series.first().getByRole('button', { name: 'Show only' }).click();
    await expect(page).toHaveURL(/only=/);
    await expect(chart).toHaveAccessibleName(/1 line,.*gaps?, \d+ restart/);
  });

  await test.step('zoom, and read the figures as text', async () => {
    await chart.dragTo(chart, {
      sourcePosition: { x: 100, y: 100 },
      targetPosition: { x: 700, y: 100 },
    });
    await expect(page).toHaveURL(/from=\d+&to=\d+/);
    await page.getByRole('button', { name: 'Zoom out' }).click();
    await workbench.button('Values').click();
    await expect(page.getByRole('grid', { name: 'Values' })).toContainText('Restart');
    expect(await download(() => workbench.button('Export CSV').click())).toContain('1/0/48 (b/s)');
  });

  await test.step('save it, with what it has seen', async () => {
    await workbench.button('Save watch').click();
    await page.getByRole('textbox', { name: 'Name' }).fill('Ports <in>');
    await workbench.button('Save').click();
    await expect(page.getByRole('heading', { name: 'Ports <in>' })).toBeVisible();
    await expect(chart).toHaveAccessibleName(/restart/);
    await workbench.button('Export CSV').click();
    expect(await download(() => choose('All that is kept'))).toContain('GigabitEthernet1/0/48');
  });

  await test.step('pause, rename and delete it in the list', async () => {
    await page.getByRole('main').getByRole('link', { name: 'Watches' }).click();
    const row = page.getByRole('row', { name: 'Every 1 s' });
    await row.getByRole('button', { name: 'Pause' }).click();
    await expect(row).toContainText(/Busy switch.*Paused/);
    await audit(page);
    await workbench.button('Actions for Ports <in>').click();
    await choose('Rename');
    await page.getByRole('textbox', { name: 'Name' }).fill('Uplinks');
    await workbench.button('Save').click();
    await workbench.button('Actions for Uplinks').click();
    await choose('Delete');
    await workbench.button('Delete').click();
    await expect(page.getByText('No saved watches')).toBeVisible();
    await page.getByRole('link', { name: 'New watch' }).click();
  });

  await test.step('be told why a name cannot be watched', async () => {
    await expect(page.getByText('Choose what to watch')).toBeVisible();
    await workbench.oid.fill('noSuchThing');
    await workbench.button('Watch').click();
    await expect(alertOf(page)).toContainText('noSuchThing');
  });
});
