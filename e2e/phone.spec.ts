import type { Page } from '@playwright/test';
import { audit } from './audit';
import { expect, test } from './fixtures';

const PHONE = { width: 390, height: 844 };

test.use({ viewport: PHONE, hasTouch: true });

/** The controls that the screen's edge cuts off. A grid's cells may be, since it scrolls. */
function controlsCutOff(page: Page) {
  return page.locator('button, a, input').evaluateAll((controls) =>
    controls
      .filter((control) => !control.closest('[role=grid]'))
      .filter((control) => control.getBoundingClientRect().right > innerWidth)
      .map((control) => control.outerHTML),
  );
}

test('a phone walks a device, reads a definition and opens another page', async ({
  page,
  workbench,
}) => {
  const pane = (name: string) =>
    page.getByRole('group', { name: 'Pane' }).getByRole('button', { name });

  await test.step('choose in the tree, and the results come to the front', async () => {
    await page.goto('/');
    await pane('MIB tree').tap();
    await workbench.node('system').tap();
    await expect(workbench.oid).toHaveValue(/system$/);
    await workbench.button('Walk').tap();
    await expect(workbench.progress).toContainText('Complete');
    await expect(workbench.row('sysDescr.0')).toBeVisible();
    await expect(workbench.tree).toBeHidden();
    expect(await controlsCutOff(page)).toEqual([]);
    await audit(page);
  });

  await test.step('read what a row means', async () => {
    await workbench.row('sysDescr.0').getByRole('gridcell').first().tap();
    await pane('Definition').tap();
    await expect(workbench.definition).toContainText('A textual description');
  });

  await test.step('a wider window shows the rows beside it', async () => {
    await page.setViewportSize({ width: 1100, height: 844 });
    await expect(workbench.tree).toBeVisible();
    await expect(workbench.row('sysDescr.0')).toBeVisible();
    await page.setViewportSize(PHONE);
    await expect(workbench.tree).toBeHidden();
  });

  await test.step('find a name in a comparison', async () => {
    await workbench.button('Search').tap();
    await page.getByRole('dialog').getByRole('combobox').fill('ifType=6');
    await page.getByRole('option', { name: 'ifType IF-MIB' }).tap();
    await expect(workbench.oid).toHaveValue('IF-MIB::ifType');
  });

  await test.step('tap a disabled button, and it says why', async () => {
    await expect(workbench.button('Set')).toBeDisabled();
    await workbench.button('Set').tap({ force: true });
    await expect(page.getByRole('listitem')).toHaveText(/Choose a writable scalar/);
  });

  await test.step('open a page that the bar has no room for', async () => {
    await workbench.button('More').tap();
    await page.getByRole('menuitem', { name: 'Credentials' }).tap();
    await expect(page.getByRole('heading', { name: 'Credentials', level: 1 })).toBeVisible();
    expect(await controlsCutOff(page)).toEqual([]);
  });
});
