import type { Route } from '@playwright/test';
import { expect, test } from './fixtures';

test('the tree opens at mib-2 and works from the keyboard', async ({ page, lab, workbench }) => {
  await workbench.open(lab.id);
  await expect(workbench.node('mib-2')).toHaveAttribute('aria-selected', 'true');
  await expect(workbench.node('system')).toHaveAttribute('aria-expanded', 'false');

  await workbench.tree.press('ArrowDown');
  await workbench.tree.press('ArrowRight');
  await expect(workbench.node('sysDescr')).toBeVisible();
  await page.keyboard.type('sysn');
  await expect(workbench.oid).toHaveValue(/::sysName$/);
  await expect(workbench.definition).toContainText('1.3.6.1.2.1.1.5');
  await workbench.tree.press('Enter');
  await expect(page.getByRole('heading', { name: /^Get .*sysName/ })).toBeVisible();
  await expect(workbench.rows).toHaveText([/sysName\.0.*lab-switch/]);

  await workbench.button('Skip to the results').press('Enter');
  await expect(workbench.grid).toBeFocused();

  await workbench.tree.press('ArrowLeft');
  await workbench.tree.press('ArrowLeft');
  await expect(workbench.node('sysDescr')).toBeHidden();
  await expect(workbench.node('system')).toHaveAttribute('aria-selected', 'true');
});

test('the OID field completes names', async ({ page, lab, workbench }) => {
  await workbench.open(lab.id);
  await workbench.oid.fill('ifOperS');
  await expect(page.getByRole('option').first()).toContainText('ifOperStatus');
  await workbench.oid.press('ArrowDown');
  await workbench.oid.press('Enter');
  await expect(workbench.oid).toHaveValue('IF-MIB::ifOperStatus');
  await expect(workbench.node('ifOperStatus')).toBeInViewport();
  await expect(workbench.definition).toContainText('lowerLayerDown');

  await page.keyboard.type('.5');
  await workbench.oid.press('Enter');
  await expect(workbench.rows).toHaveText([/ifOperStatus\.5.*down/]);
  await workbench.definition.getByRole('button', { name: 'ifIndex' }).click();
  await expect(workbench.node('ifIndex')).toHaveAttribute('aria-selected', 'true');
});

test('the palette finds pages, agents and MIB names', async ({ page, lab, workbench }) => {
  async function pick(text: string, option: string) {
    await page.keyboard.press('ControlOrMeta+K');
    await page.getByRole('dialog').getByRole('combobox').fill(text);
    await expect(page.getByRole('option', { selected: true })).toContainText(option);
    await page.keyboard.press('Enter');
  }

  await page.goto('/');
  await expect(workbench.tree).toBeVisible();
  await pick('lab sw', lab.address);
  await expect(workbench.button('Agent: Lab switch')).toBeVisible();
  await pick('agents', 'Agents');
  await expect(page.getByRole('heading', { name: 'Agents' })).toBeVisible();
  await pick('ifHighSp', 'ifHighSpeed');
  await expect(workbench.node('ifHighSpeed')).toBeInViewport();
  await expect(workbench.button('Agent: Lab switch')).toBeVisible();
});

test('the palette highlights its first option, however late that comes, until a key moves it', async ({
  page,
  lab,
  workbench,
}) => {
  const highlighted = page.getByRole('option', { selected: true });
  const late: Route[] = [];
  async function searchWithAgentsLate(text: string) {
    await page.keyboard.press('ControlOrMeta+K');
    await page.getByRole('dialog').getByRole('combobox').fill(text);
    await expect(highlighted).toContainText('Walk system on Lab switch');
  }
  async function letAgentsArrive() {
    await expect.poll(() => late.length).toBeGreaterThan(0);
    for (const route of late.splice(0)) await route.continue();
    await expect(page.getByRole('option', { name: lab.address })).toBeVisible();
  }
  await workbench.walk(lab.id, 'system');
  await page.route(/\/api\/agents\?.*search=lab/, (route) => void late.push(route));
  // Nor does the palette know any agent from before the typing.
  await page.route(/\/api\/agents\?(?!.*search=lab)/, (route) => route.abort());

  await searchWithAgentsLate('lab swit');
  await letAgentsArrive();
  await expect(highlighted).toContainText(lab.address);
  await expect(page.getByRole('dialog').getByRole('combobox')).toHaveAttribute(
    'aria-activedescendant',
    (await highlighted.getAttribute('id'))!,
  );
  await page.keyboard.press('Escape');

  await searchWithAgentsLate('lab switch');
  await page.keyboard.press('Home');
  await letAgentsArrive();
  await expect(highlighted).toContainText('Walk system on Lab switch');
});
