import { startRelay } from '@/test/relay';
import { SNMPD, startSnmpd } from '@/test/snmpd';
import { alertOf, expect, signIn, test } from './fixtures';

test.use({ signedIn: false });

test('an admin adds an authPriv snmpd and sees rows before its walk ends', async ({
  page,
  workbench,
}) => {
  const snmpd = await startSnmpd();
  const relay = await startRelay(snmpd.port);
  const field = (name: string) => page.getByRole('textbox', { name, exact: true });
  try {
    await page.goto('/');
    await signIn(page);
    await page.getByRole('link', { name: 'Add a device' }).click();
    await field('Name').fill('Real device');
    await field('Address').fill(`127.0.0.1:${relay.port}`);
    await page.getByRole('radio', { name: 'v3' }).check();
    await page.getByRole('radio', { name: 'authPriv', exact: true }).check();
    await field('User name').fill(SNMPD.user);
    const hash = page.getByRole('combobox', { name: 'Authentication protocol' });
    await hash.selectOption('MD5');
    await field('Authentication pass phrase').fill(SNMPD.authPassphrase);
    await field('Privacy pass phrase').fill(SNMPD.privPassphrase);

    await workbench.button('Test connection').click();
    await expect(alertOf(page)).toContainText('Authentication failed.');
    for (const name of ['User: Passed', 'Authentication: Failed', 'Privacy: Not reached']) {
      await expect(page.getByRole('listitem', { name })).toBeVisible();
    }
    await workbench.button('Try other algorithms').click();
    await workbench.button('Use SHA-256 and AES-128').click();
    await expect(hash).toHaveValue(SNMPD.authProtocol);
    await expect(page.getByRole('status')).toContainText(`${SNMPD.sysName} answered`);
    await page.getByRole('spinbutton', { name: 'Timeout' }).fill('60000');
    await workbench.button('Create agent').click();
    await page.getByRole('link', { name: 'Browse Real device' }).click();

    const release = relay.holdAfter(4);
    await expect(workbench.oid).toHaveValue('mib-2');
    await workbench.button('Walk').click();
    await expect(workbench.row('sysName.0')).toContainText(SNMPD.sysName);
    await expect(workbench.progress).toContainText('Running');
    const early = Number(await workbench.grid.getAttribute('aria-rowcount'));

    release();
    await expect(workbench.progress).toContainText('Complete');
    expect(Number(await workbench.grid.getAttribute('aria-rowcount'))).toBeGreaterThan(early);
    await workbench.filter.fill('ifType.1');
    await expect(workbench.row('ifType.1')).toContainText('softwareLoopback');
  } finally {
    await relay.close();
    await snmpd.close();
  }
});
