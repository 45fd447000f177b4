import type { Page } from '@playwright/test';
import { startQuirkyDevice } from '@/test/quirky-device';
import { expect, test } from './fixtures';

const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

async function choose(page: Page, agent: string, action: string) {
  await button(page, `Actions for ${agent}`).click();
  await page.getByRole('menuitem', { name: action }).click();
}

test('an agent is created, tested, edited, duplicated and deleted', async ({ page, lab }) => {
  await page.goto('/agents');
  await page.getByRole('link', { name: 'New agent' }).click();
  await field(page, 'Address').fill(lab.address);
  await field(page, 'Read community').fill('public');
  await button(page, 'Test connection').click();
  await expect(page.getByRole('status')).toContainText('lab-switch answered');
  await field(page, 'Name').fill('Edge');
  const stale = page.getByText('The settings have changed since this test.');
  await expect(stale).toBeHidden();
  await field(page, 'Write community').fill('private');
  await expect(stale).toBeVisible();
  await button(page, 'Create agent').click();
  await expect(page.getByRole('row', { name: 'Edge' })).toContainText('Read and write');

  await choose(page, 'Edge', 'Edit');
  await expect(field(page, 'Read community')).toHaveValue('');
  await expect(field(page, 'Read community')).toHaveAttribute('placeholder', /^Stored/);
  await field(page, 'Name').fill('Core');
  await button(page, 'Remove write community').click();
  await button(page, 'Save changes').click();
  await expect(page.getByRole('row', { name: 'Core' })).toContainText('Read community');
  await button(page, 'Test Core').click();
  await expect(page.getByRole('dialog')).toContainText('lab-switch answered');
  await button(page, 'Close').click();

  await choose(page, 'Core', 'Duplicate');
  await expect(field(page, 'Name')).toHaveValue(/^Core.+/);
  await field(page, 'Name').fill('Spare');
  await button(page, 'Test connection').click();
  await expect(page.getByRole('status')).toContainText('lab-switch answered');
  await button(page, 'Save changes').click();

  await choose(page, 'Core', 'Delete');
  await button(page, 'Cancel').click();
  await choose(page, 'Spare', 'Delete');
  await page
    .getByRole('dialog', { name: 'Delete Spare?' })
    .getByRole('button', { name: 'Delete' })
    .click();
  await expect(page.getByRole('row', { name: 'Core' })).toBeVisible();
  await expect(page.getByRole('row', { name: 'Spare' })).toBeHidden();
});

test('an agent can be deleted from its own page, and Demo says why it cannot', async ({
  page,
  lab,
}) => {
  await page.goto(`/agents/${lab.id}`);
  await choose(page, 'Lab switch', 'Delete');
  await button(page, 'Delete').click();
  await expect(page.getByRole('heading', { name: 'Add your first device' })).toBeVisible();

  await expect(button(page, 'Actions for Demo')).toBeDisabled();
  await button(page, 'Actions for Demo').hover();
  await expect(page.getByRole('tooltip')).toContainText('built-in agent cannot be edited');
});

test('the form shows only what the transport, version and level need', async ({ page }) => {
  await page.goto('/agents/new');
  await expect(field(page, 'Read community')).toBeVisible();
  await expect(field(page, 'User name')).toBeHidden();
  await page.getByRole('radio', { name: 'v3' }).check();
  await expect(field(page, 'Read community')).toBeHidden();
  await expect(field(page, 'Privacy pass phrase')).toBeVisible();
  await page.getByRole('radio', { name: 'authNoPriv', exact: true }).check();
  await expect(field(page, 'Privacy pass phrase')).toBeHidden();
  await expect(field(page, 'Authentication pass phrase')).toBeVisible();
  await page.getByRole('radio', { name: 'noAuthNoPriv' }).check();
  await expect(field(page, 'Authentication pass phrase')).toBeHidden();

  const transport = page.getByRole('combobox', { name: 'Transport' });
  await field(page, 'Address').fill('127.0.0.1');
  await transport.selectOption('SSH');
  await expect(field(page, 'Address')).toHaveValue('ssh:127.0.0.1');
  await expect(field(page, 'Pinned host key')).toBeVisible();
  await expect(page.getByRole('radio', { name: 'v3' })).toBeHidden();
  await field(page, 'Address').fill('dtlsudp6:[::1]');
  await expect(transport).toHaveValue('dtls');
  await expect(field(page, 'Client certificate')).toBeVisible();

  await field(page, 'Address').fill('udp::secret@127.0.0.1');
  await page.getByRole('radio', { name: 'v1' }).check();
  await expect(field(page, 'Address')).toHaveValue('udp::127.0.0.1');
  await expect(field(page, 'Read community')).toHaveValue('secret');
});

test('a fold opens when it holds a set value or an error', async ({ page, addAgent }) => {
  const id = await addAgent({ name: 'Edge', address: '127.0.0.1', smallRequestIds: true });
  await page.goto(`/agents/${id}?tab=settings`);
  await expect(page.getByRole('checkbox', { name: 'Keep request IDs small' })).toBeChecked();
  await expect(field(page, 'Send from')).toBeHidden();
  await page.getByText('Source address').click();
  await field(page, 'Send from').fill('eth0');
  await page.getByText('Source address').click();
  await button(page, 'Save changes').click();
  await expect(field(page, 'Send from')).toHaveAccessibleDescription(/not an IP address/);
  await expect(field(page, 'Send from')).toBeFocused();
});

test("a device's quirks are reported on its page, and cleared", async ({
  page,
  addAgent,
  workbench,
}) => {
  const device = await startQuirkyDevice();
  try {
    const id = await addAgent({ name: 'Quirky', address: device.address });
    await workbench.walk(id);
    await page.goto(`/agents/${id}?tab=settings`);
    await page.getByRole('tab', { name: 'Quirks 2' }).click();
    const quirks = page.getByRole('list', { name: 'Quirks' }).getByRole('listitem');
    await expect(quirks).toContainText([/lacks its leading zero.*3 times/, 'Bytes follow the end']);
    await expect(quirks.first().getByRole('link')).toHaveText('ifInOctets.3');

    await button(page, 'Clear report').click();
    await expect(page.getByRole('heading', { name: 'No quirks seen' })).toBeVisible();

    await page.goto('/agents/demo?tab=quirks');
    await expect(page.getByRole('heading', { name: 'No quirks seen' })).toBeVisible();
  } finally {
    await device.close();
  }
});

test('saving and testing both put errors on their fields, and keep the input', async ({ page }) => {
  await page.goto('/agents/new');
  await field(page, 'Name').fill('Edge');
  await field(page, 'Read community').fill('public');
  for (const action of ['Test connection', 'Create agent']) {
    await field(page, 'Address').clear();
    await button(page, action).click();
    await expect(field(page, 'Address')).toHaveAccessibleDescription(/Enter a host name/);

    await field(page, 'Address').fill('127.0.0.1:99999');
    await button(page, action).click();
    await expect(field(page, 'Address')).toHaveAccessibleDescription(/not an agent's address/);
    await expect(field(page, 'Address')).toBeFocused();
    await expect(field(page, 'Read community')).toHaveValue('public');
  }
});
