import { expect, test } from './fixtures';

test("an agent's page says what the device is", async ({ page, lab }) => {
  const card = (name: string) => page.getByRole('region', { name, exact: true });
  const row = (name: string, text: string) => card(name).getByRole('row', { name: text });

  await test.step('it opens on every section that the device has', async () => {
    await page.goto('/agents');
    await page.getByRole('link', { name: 'Demo', exact: true }).click();
    await expect(row('Addresses', '192.0.2.2')).toBeVisible();
    await expect(row('LLDP neighbours', 'ap-1')).toContainText('eth0');
    await expect(card('Storage')).toContainText('%');
    await expect(card('Processors')).toContainText('%');
    await expect(row('Inventory', 'fan')).toBeVisible();
    await card('Inventory').getByRole('button', { expanded: true }).first().click();
    await expect(row('Inventory', 'fan')).toBeHidden();
  });

  await test.step('a second reading gives rates', async () => {
    await page.getByRole('searchbox', { name: 'Filter interfaces' }).fill('/48');
    await expect(card('Interfaces').getByRole('row')).toHaveCount(2);
    await expect(row('Interfaces', '/48')).toContainText(/10 Gb\/s[\d.]+ [kMG]b\/s/);
    await expect(page).toHaveURL(/filter=/);
  });

  await test.step('what a device lacks is named, and its text stays text', async () => {
    await page.goto(`/agents/${lab.id}`);
    await expect(card('Identity')).toContainText('<b>noc</b>@example.com');
    await expect(
      page.getByText(
        'The device reports no addresses, storage, processors, inventory or LLDP neighbours.',
      ),
    ).toBeVisible();
    await page.getByRole('button', { name: 'Down 9' }).click();
    await expect(card('Interfaces').getByRole('row').nth(1)).toContainText('GigabitEthernet1/0/5');
  });

  await test.step('the keyboard sorts the interfaces', async () => {
    const grid = page.getByRole('grid', { name: 'Interfaces' });
    await grid.press('s');
    await expect(grid.getByRole('columnheader').first()).toHaveAttribute('aria-sort', 'ascending');
    await grid.press('s');
    await expect(grid.getByRole('row').nth(1)).toContainText('GigabitEthernet1/0/45');
    await expect(page).toHaveURL(/descending=true/);
  });

  await test.step('a figure leads to its OID in Browse', async () => {
    await page.getByRole('link', { name: '14 d 3 h' }).click();
    await expect(page).toHaveURL(`/browse?agent=${lab.id}&oid=1.3.6.1.2.1.1.3.0`);
  });
});
