import { audit } from './audit';
import { expect, test } from './fixtures';

test('a viewer is invited, makes a token, is promoted and is then disabled', async ({
  page,
  browser,
  baseURL,
}) => {
  const dialog = page.getByRole('dialog');
  await page.goto('/settings/teams');
  await page.getByRole('button', { name: 'New team' }).click();
  await dialog.getByLabel('Name').fill('Night shift');
  await dialog.getByRole('button', { name: 'Create' }).click();
  await expect(page.getByRole('cell', { name: 'Night shift', exact: true })).toBeVisible();

  await page.getByRole('link', { name: 'People' }).click();
  await page.getByRole('button', { name: 'Invite' }).click();
  await dialog.getByLabel('Night shift').check();
  await dialog.getByRole('button', { name: 'Create link' }).click();
  const link = await dialog.getByRole('code').innerText();
  await dialog.getByRole('button', { name: 'Done' }).click();
  await expect(page.getByRole('button', { name: 'Invite' })).toBeFocused();
  await expect(page.getByRole('table', { name: 'Invitations' })).toContainText('Night shift');
  await audit(page);

  const guest = await browser.newPage({ baseURL });
  await guest.goto(link);
  await guest.getByLabel('User name').fill('newcomer');
  await guest.getByLabel('Password', { exact: true }).fill('long enough');
  await guest.getByLabel('Repeat password').fill('long enough');
  await guest.getByRole('button', { name: 'Create account' }).click();
  await expect(guest.getByRole('button', { name: 'Set', exact: true })).toHaveAccessibleDescription(
    'Only operators and admins may do this.',
  );

  const seen = {
    code: 'trailing-bytes',
    description: '',
    count: 1,
    lastSeenAt: new Date(),
    example: {},
  };
  await guest.route('**/quirks', (route) => route.fulfill({ json: { quirks: [seen] } }));
  await guest.goto('/agents/demo?tab=quirks');
  await expect(guest.getByRole('button', { name: 'Clear report' })).toBeDisabled();

  await guest.getByRole('link', { name: 'Settings' }).click();
  await expect(guest.getByRole('navigation', { name: 'Settings' }).getByRole('link')).toHaveText([
    'My account',
  ]);
  await guest.getByRole('button', { name: 'New token' }).click();
  await guest.getByLabel('Name').fill('Inventory');
  await guest.getByRole('button', { name: 'Create' }).click();
  await expect(guest.getByRole('code')).toContainText('mibdeck_');
  await guest.getByRole('button', { name: 'Done' }).click();
  await expect(guest.getByRole('row', { name: 'Inventory' })).toContainText('Never');

  await guest.getByRole('link', { name: 'MIBs' }).click();
  const addFiles = guest.getByRole('button', { name: 'Add files' });
  await expect(addFiles).toHaveAccessibleDescription('Only admins may do this.');

  async function manage(item: string) {
    await page.getByRole('button', { name: 'Manage newcomer' }).click();
    await page.getByRole('menuitem', { name: item }).click();
  }
  await page.reload();
  await manage('API tokens');
  await dialog.getByRole('button', { name: 'Revoke Inventory' }).click();
  await dialog.getByRole('button', { name: 'Revoke', exact: true }).click();
  await expect(dialog).toContainText('No tokens.');
  await dialog.getByRole('button', { name: 'Close' }).click();

  await manage('Role and teams');
  await dialog.getByText('Admin', { exact: true }).click();
  await dialog.getByRole('button', { name: 'Save' }).click();
  await expect(addFiles).toBeEnabled();

  await manage('Disable');
  await dialog.getByRole('button', { name: 'Disable' }).click();
  await expect(guest).toHaveURL(/\/sign-in/);
  await guest.goto(link);
  await expect(guest.getByRole('heading')).toHaveText('This link cannot be used');
  await guest.close();
});
