import { alertOf, expect, signIn, test } from './fixtures';
import { ADMIN, startProduct } from './product';

test.use({ signedIn: false });

test('the printed link creates the admin, and one click walks Demo', async ({
  page,
  workbench,
}) => {
  const fresh = await startProduct({ withAdmin: false });
  try {
    await page.goto(fresh.url);
    await expect(page.getByRole('heading', { name: 'Mibdeck has no admin yet' })).toBeVisible();

    await page.goto(fresh.link);
    const repeated = page.getByRole('textbox', { name: 'Repeat password' });
    await page.getByRole('textbox', { name: 'Password', exact: true }).fill(ADMIN.password);
    await repeated.fill('something else');
    await repeated.press('Enter');
    await expect(repeated).toHaveAccessibleDescription('The two passwords differ.');
    await repeated.fill(ADMIN.password);
    await page.getByRole('button', { name: 'Create admin' }).click();

    await workbench.button('Walk mib-2 on Demo').click();
    await expect(workbench.row('sysDescr.0')).toBeVisible();
    await expect(workbench.progress).toContainText('Complete');

    await page.goto(fresh.link);
    await expect(page.getByRole('heading', { name: 'Mibdeck is already set up' })).toBeVisible();
  } finally {
    await fresh.close();
  }
});

test('a link survives the sign-in, and signing out ends it', async ({ page, workbench }) => {
  await workbench.open('demo', 'ifTable');
  await signIn(page, 'not the password');
  await expect(alertOf(page)).toHaveText('The user name or password is wrong.');
  await signIn(page);
  await expect(workbench.oid).toHaveValue('ifTable');

  await workbench.button('Account and theme').click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(page).toHaveURL(/\/sign-in/);
  expect((await page.request.get('/api/agents')).status()).toBe(401);
});

test('an open page goes to sign in when its session ends', async ({ page, workbench }) => {
  await page.goto('/');
  await signIn(page);
  await workbench.button('Walk mib-2 on Demo').click();
  await expect(page).toHaveURL(/run=/);
  await page.request.delete('/api/session');
  await signIn(page);
  await expect(workbench.row('sysDescr.0')).toBeVisible();
});

test('a sign-in never leads to another origin', async ({ page, product }) => {
  await page.goto(`/sign-in?next=//mibdeck.test:${new URL(product.url).port}/agents`);
  await signIn(page);
  await expect(page).toHaveURL(`${product.url}/browse`);
});

test('signing in, walking and copying work over plain HTTP', async ({
  page,
  product,
  workbench,
}) => {
  await page.goto(product.url.replace('127.0.0.1', 'mibdeck.test'));
  await signIn(page);
  await workbench.button('Walk mib-2 on Demo').click();
  expect(await page.evaluate(() => [isSecureContext, 'clipboard' in navigator])).toEqual([
    false,
    false,
  ]);

  await workbench.row('sysDescr.0').click();
  await page
    .getByRole('region', { name: 'Selected row' })
    .getByRole('button', { name: 'Copy OID' })
    .click();
  await expect(workbench.button('Copied')).toBeVisible();
  await workbench.filter.press('ControlOrMeta+V');
  await expect(workbench.filter).toHaveValue('1.3.6.1.2.1.1.1.0');
});
