import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { SNMPD, startSnmpd } from '@/test/snmpd';
import { audit } from './audit';
import { test as base, expect } from './fixtures';
import { startProduct } from './product';
import type { Workbench } from './workbench';
import { KNOB_CONFIG, KNOBS, WRITABLE_MIB } from './writable-mibs';

const CONTACT = '1.3.6.1.2.1.1.4.0';
const SPIN_LOCK = '1.3.6.1.6.3.12.1.1.0';
const NOTIFY_ENTRY = '1.3.6.1.6.3.13.1.1.1';

const test = base.extend<{ device: { id: string; address: string; get: (oid: string) => string } }>(
  {
    product: [
      // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from here
      async ({}, use) => {
        const MIBDIRS = mkdtempSync(join(tmpdir(), 'mibdeck-mibs-'));
        writeFileSync(join(MIBDIRS, 'LAB-WRITABLE-MIB'), WRITABLE_MIB);
        const product = await startProduct({ withAdmin: true, env: { MIBDIRS } });
        await use(product);
        await product.close();
        rmSync(MIBDIRS, { recursive: true });
      },
      { scope: 'worker' },
    ],
    device: async ({ addAgent, api }, use) => {
      await expect.poll(async () => (await api.get('/api/mib/lookup?name=knobs')).ok()).toBe(true);
      const snmpd = await startSnmpd({ config: KNOB_CONFIG });
      const { readCommunity, writeCommunity } = SNMPD;
      const { address } = snmpd;
      const options = ['-v2c', '-t60', '-c', readCommunity, '-m', '', '-Oqvn', address];
      await use({
        id: await addAgent({ name: 'Router', address, secrets: { readCommunity, writeCommunity } }),
        address,
        get: (oid) =>
          execFileSync('snmpget', [...options, oid], { stdio: 'pipe' })
            .toString()
            .trim(),
      });
      await snmpd.close();
    },
  },
);

const fieldOf = (page: Page, name: string) =>
  page.getByLabel(`New value of ${name}`, { exact: true });

async function edit(workbench: Workbench, name: string) {
  await workbench.row(name).getByRole('gridcell').first().click();
  await workbench.button(`Edit ${name}`).click();
}

async function stage(page: Page, workbench: Workbench, name: string, text: string) {
  await edit(workbench, name);
  await fieldOf(page, name).fill(text);
  await page.keyboard.press('Enter');
}

function countSets(page: Page) {
  const sets: string[] = [];
  page.on('request', (sent) => sent.url().endsWith('/api/changes') && sets.push(sent.url()));
  return sets;
}

test('a refusal lands on its field, and the rest is then sent once and reverted', async ({
  page,
  workbench,
  device,
  addAgent,
}) => {
  const dialog = page.getByRole('dialog');
  const sets = countSets(page);
  const before = device.get(CONTACT);
  await addAgent({ name: 'Bystander', address: device.address });
  await workbench.walk(device.id, 'system');
  // Edits in results are for the run's agent, whichever one is picked afterwards.
  await workbench.button('Agent: Router').click();
  await page.getByRole('option', { name: 'Bystander' }).click();
  await stage(page, workbench, 'sysContact.0', 'noc@example.com');
  await stage(page, workbench, 'sysLocation.0', 'Rack 9');
  await expect(workbench.row('sysContact.0')).toContainText('Pending: noc@example.com');

  await page.getByRole('link', { name: 'Agents' }).click();
  await expect(dialog).toContainText('Leave with 2 changes not sent?');
  await workbench.button('Stay').click();

  await workbench.button('Review').click();
  await expect(dialog).toHaveAccessibleName('Review changes to Router');
  await expect(dialog.getByRole('listitem').last()).toContainText('Old: Rack 4New: Rack 9');
  await workbench.button('Send 2 changes').click();
  await expect(fieldOf(page, 'sysLocation.0')).toHaveAccessibleDescription(/notWritable/);
  await expect(fieldOf(page, 'sysLocation.0')).toHaveValue('Rack 9');
  await expect(fieldOf(page, 'sysContact.0')).toBeHidden();
  expect(device.get(CONTACT)).toBe(before);
  expect(device.get('1.3.6.1.2.1.1.6.0')).toBe('"Rack 4"');
  await audit(page);

  await workbench.button('Drop sysLocation.0').click();
  await workbench.button('Send 1 change').dblclick();
  await expect(dialog).toContainText('Applied and read back');
  expect(device.get(CONTACT)).toBe('"noc@example.com"');
  expect(sets).toHaveLength(2);
  await expect(page.locator('[role=row]', { hasText: 'sysContact.0' })).toHaveText(
    /OctetStringnoc@example.com$/,
  );
  await audit(page);

  await workbench.button('Revert').click();
  await expect(dialog.getByRole('listitem')).toContainText('Old: noc@example.com');
  await workbench.button('Send 1 change').click();
  await expect(dialog).toContainText('Applied and read back');
  expect(device.get(CONTACT)).toBe(before);
});

test('each syntax gets its field, and a lost reply is settled by reading', async ({
  page,
  workbench,
  device,
}) => {
  const dialog = page.getByRole('dialog');
  const sets = countSets(page);
  await workbench.walk(device.id, 'knobs');

  await edit(workbench, 'knobOn.0');
  await page.getByRole('switch').uncheck();
  await page.keyboard.press('Enter');
  await stage(page, workbench, 'knobDelay.0', '61');
  await expect(fieldOf(page, 'knobDelay.0')).toHaveAttribute('aria-invalid', 'true');
  await fieldOf(page, 'knobDelay.0').fill('45');
  await page.keyboard.press('Enter');

  await edit(workbench, 'knobAlarms.0');
  await expect(dialog.getByRole('checkbox', { name: 'fan' })).toBeChecked();
  await dialog.getByRole('checkbox', { name: 'door' }).check();
  await audit(page);
  await workbench.button('Add to changes').click();
  await edit(workbench, 'knobs.9.0');
  await expect(dialog.getByRole('combobox', { name: 'Type of New value' })).toHaveValue('Integer');
  await dialog.getByRole('textbox').fill('-7');
  await workbench.button('Add to changes').click();
  await stage(page, workbench, 'knobTarget.0', 'sysDescr.0');
  await stage(page, workbench, 'knobWhen.0', '2031-01-02 03:04:05');

  await workbench.button('Review').click();
  await workbench.button('Change knobWhen.0').click();
  await workbench.button('Hex').click();
  await expect(fieldOf(page, 'knobWhen.0')).toHaveValue('07 ef 01 02 03 04 05 00');

  await page.route('**/api/changes', async (route) => {
    await route.fetch();
    await route.abort();
  });
  await workbench.button('Send 6 changes').click();
  await expect(dialog.getByRole('status')).toContainText(/Outcome unknown.*found the new values/);
  await workbench.button('Read again').click();
  await expect(workbench.button('Read again')).toHaveAttribute('aria-busy', 'false');
  expect(sets).toHaveLength(1);
  expect([1, 2, 3, 6, 9].map((arc) => device.get(`${KNOBS}.${arc}.0`))).toEqual([
    '2',
    '45',
    '"@@"',
    '.1.3.6.1.2.1.1.1.0',
    '-7',
  ]);
});

test('a set too big for one message sends what is chosen, and keeps the rest', async ({
  page,
  workbench,
  device,
}) => {
  const dialog = page.getByRole('dialog');
  await workbench.open(device.id, 'knobDelay');
  await workbench.button('Set').click();
  await expect(dialog.getByRole('textbox')).toHaveValue('30');
  await dialog.getByRole('textbox').fill('600');
  await expect(workbench.button('Add to changes')).toBeDisabled();
  await dialog.getByRole('checkbox', { name: 'Check against the MIB' }).uncheck();
  await workbench.button('Add to changes').click();

  await workbench.oid.fill(`${KNOBS}.9.0`);
  await expect(workbench.definition).not.toContainText('knobDelay');
  await workbench.button('Set').click();
  await dialog.getByRole('combobox').selectOption('OctetString');
  await dialog.getByRole('textbox').fill('x'.repeat(65_500));
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('alert')).toContainText('Nothing was sent');
  await dialog.getByRole('checkbox', { name: '.9.0' }).uncheck();
  await workbench.button('Send 1 change').click();
  await workbench.button('Done').click();
  expect([2, 9].map((arc) => device.get(`${KNOBS}.${arc}.0`))).toEqual(['600', '5']);
  await expect(page.getByRole('region', { name: 'Changes for Router' })).toContainText('1 change');
});

test('a row with an IMPLIED index is created and destroyed', async ({
  page,
  workbench,
  device,
}) => {
  const dialog = page.getByRole('dialog');
  const cell = (column: number) => device.get(`${NOTIFY_ENTRY}.${column}.110.111.99`);
  await workbench.open(device.id, 'snmpNotifyTable');
  await workbench.button('Table').click();
  await workbench.button('New row').click();
  await dialog.getByRole('textbox', { name: 'snmpNotifyName' }).fill('noc');
  await dialog.getByRole('textbox', { name: 'snmpNotifyTag' }).fill('pager');
  await dialog.getByRole('combobox', { name: 'snmpNotifyType' }).selectOption('inform');
  await audit(page);
  await workbench.button('Create row').click();
  await expect(dialog).toContainText('The row was created');
  expect([2, 3, 5].map(cell)).toEqual(['"pager"', '2', '1']);
  await workbench.button('Done').click();

  await page.getByRole('gridcell', { name: 'noc' }).click();
  await workbench.button('Open row').click();
  await dialog.getByRole('textbox', { name: 'snmpNotifyTag' }).fill('mail');
  await audit(page);
  await dialog.getByRole('button', { name: 'Review' }).click();
  const serial = Number(device.get(SPIN_LOCK));
  await dialog.getByRole('checkbox', { name: 'Take the lock snmpNotifyLock' }).check();
  await workbench.button('Send 1 change').click();
  await workbench.button('Done').click();
  expect(cell(2)).toBe('"mail"');
  expect(Number(device.get(SPIN_LOCK))).toBe(serial + 1);
  await expect(page.getByRole('gridcell', { name: 'mail' })).toBeVisible();

  await workbench.button('Delete row').click();
  await expect(dialog).toContainText('snmpNotifyTable on Router');
  expect(cell(5)).toBe('1');
  await dialog.getByRole('button', { name: 'Delete row' }).click();
  await expect(page.getByRole('gridcell', { name: 'noc' })).toBeHidden();
  await expect(dialog).toBeHidden();
  expect(cell(5)).toMatch(/^No Such Instance/);
});
