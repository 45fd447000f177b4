import { audit } from './audit';
import { expect, test } from './fixtures';

test('the tour of the demo creates a row, shuts a port and ends at its trap', async ({
  page,
  api,
  workbench,
}) => {
  const tour = page.getByRole('region', { name: 'Tour' });
  const dialog = page.getByRole('dialog');
  const next = () => tour.getByRole('button', { name: 'Next' }).click();

  await test.step('walk, and read the ports', async () => {
    await page.goto('/');
    await expect(workbench.button('Agent: Demo')).toContainText('Simulated');
    await workbench.button('Take the tour').click();
    await expect(workbench.row('sysDescr.0')).toContainText('simulated');
    await next();
    await expect(
      page.getByRole('gridcell', { name: 'GigabitEthernet0/3', exact: true }),
    ).toBeVisible();
  });

  await test.step('create a VLAN', async () => {
    await next();
    await expect(page.getByRole('gridcell', { name: 'voice' })).toBeVisible();
    await workbench.button('New row').click();
    await dialog.getByRole('textbox', { name: 'demoVlanId' }).fill('50');
    await dialog.getByRole('textbox', { name: 'demoVlanName' }).fill('guests');
    await workbench.button('Create row').click();
    await workbench.button('Done').click();
    await expect(page.getByRole('gridcell', { name: 'guests' })).toBeVisible();
  });

  await test.step('shut a port', async () => {
    await next();
    await workbench.button('Shut port 3').click();
    await dialog.getByRole('combobox').selectOption({ label: 'down (2)' });
    await workbench.button('Review').click();
    await workbench.button('Send 1 change').click();
    await expect(dialog).toContainText('Applied and read back');
    await workbench.button('Done').click();
    await expect(workbench.button('Shut port 3')).toBeFocused();
    await next();
    await expect(tour).toContainText('See the trap');
    await audit(page);
  });

  await test.step('see its trap, and another arrive', async () => {
    await tour.getByRole('link', { name: 'Open Traps' }).click();
    const rows = page.getByRole('grid', { name: 'Notifications' }).getByRole('row');
    await expect(rows.filter({ hasText: 'linkDown' })).toContainText([/Demo.*Gi0\/3/]);
    const changes = [{ oid: 'ifAdminStatus.3', input: 'up' }];
    await expect(await api.post('/api/changes', { data: { agentId: 'demo', changes } })).toBeOK();
    await expect(rows.filter({ hasText: 'linkUp' })).toContainText([/Demo.*Gi0\/3/]);
  });
});
