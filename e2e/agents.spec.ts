import type { Page } from '@playwright/test';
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
  await field(page, 'Write community').fill('private');
  await expect(page.getByRole('status')).toBeHidden();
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

test('an agent can be deleted from its own page', async ({ page, lab }) => {
  await page.goto(`/agents/${lab.id}`);
  await choose(page, 'Lab switch', 'Delete');
  await button(page, 'Delete').click();
  await expect(page.getByRole('heading', { name: 'Add your first device' })).toBeVisible();
});

test('the form shows only what the version and level need', async ({ page }) => {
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
});

for (const action of ['Create agent', 'Test connection']) {
  test(`${action} puts errors on their fields and keeps the input`, async ({ page }) => {
    await page.goto('/agents/new');
    await button(page, action).click();
    await expect(field(page, 'Address')).toHaveAccessibleDescription(/Enter a host name/);

    await field(page, 'Name').fill('Edge');
    await field(page, 'Address').fill('127.0.0.1:99999');
    await field(page, 'Read community').fill('public');
    await button(page, action).click();
    await expect(field(page, 'Address')).toHaveAccessibleDescription(/not an agent's address/);
    await expect(field(page, 'Address')).toBeFocused();
    await expect(field(page, 'Read community')).toHaveValue('public');
  });
}

test('Demo says why it cannot be changed', async ({ page }) => {
  await page.goto('/agents');
  await expect(button(page, 'Actions for Demo')).toBeDisabled();
  await button(page, 'Actions for Demo').hover();
  await expect(page.getByRole('tooltip')).toContainText('built-in agent cannot be edited');
});
