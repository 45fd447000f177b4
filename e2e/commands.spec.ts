import { SNMPD, startSnmpd } from '@/test/snmpd';
import { alertOf, expect, test } from './fixtures';

test('a pasted command gives rows, text, a profile and a review, and no URL holds a secret', async ({
  page,
  workbench,
}) => {
  const snmpd = await startSnmpd();
  const urls: string[] = [];
  page.on('request', (request) => urls.push(request.url()));
  page.on('framenavigated', (frame) => urls.push(frame.url()));
  const login = `–v3 -l authPriv -u ops -a SHA-256 -A “${SNMPD.authPassphrase}” \\\n  -x AES -X '${SNMPD.privPassphrase}' 127.0.0.1:${snmpd.port}`;
  async function paste(text: string) {
    await page.locator('input:focus').evaluate((field, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', pasted);
      field.dispatchEvent(
        new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
      );
    }, text);
    await page.keyboard.press('Enter');
  }
  try {
    await page.goto('/browse');
    await workbench.oid.clear();
    await workbench.oid.pressSequentially('snmpget -c typed-secret -M /etc 127.0.0.1 sysName.0');
    await workbench.button('Run').click();
    await expect(alertOf(page)).toContainText('-M');
    await workbench.oid.press('Escape');

    await paste(`ops@noc:~$ snmpwalk ${login} system | head`);
    await expect(workbench.row('sysName.0')).toContainText(SNMPD.sysName);
    await workbench.button('Text').click();
    await expect(page.getByText(`SNMPv2-MIB::sysName.0 = STRING: ${SNMPD.sysName}`)).toBeVisible();
    await workbench.button('n: Numeric OIDs').click();
    await expect(page.getByText(`.1.3.6.1.2.1.1.5.0 = STRING: ${SNMPD.sysName}`)).toBeVisible();

    await workbench.button('Save as agent').click();
    await page.getByRole('textbox', { name: 'Name' }).fill('Pasted lab');
    await workbench.button('Save').click();
    await expect(workbench.button('Agent: Pasted lab')).toBeVisible();

    await page.keyboard.press('Control+k');
    await paste(`snmpset ${login} sysContact.0 s "Night shift"`);
    await expect(page.getByRole('dialog', { name: 'Review changes to Pasted lab' })).toContainText(
      'Night shift',
    );
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.getByRole('dialog').getByRole('button', { name: 'Copy as' }).click();
    await page.getByRole('menuitem', { name: 'Net-SNMP command' }).click();
    await expect
      .poll(() => page.evaluate(() => navigator.clipboard.readText()))
      .toMatch(/^snmpset .*"\$AUTH_PASSPHRASE".* s 'Night shift'$/);
    await workbench.button('Send 1 change').click();
    await expect(page.getByRole('dialog', { name: /^Changes sent/ })).toContainText('Night shift');

    await page.goto('/runs');
    await page.getByRole('heading', { name: 'Runs' }).waitFor();
    await page.keyboard.press('Control+k');
    await paste(`snmptable -v2c -c public 127.0.0.1:${snmpd.port} ifTable`);
    await expect(page.getByRole('gridcell', { name: 'lo', exact: true }).first()).toBeVisible();
    await workbench.oid.focus();
    await paste('snmptranslate -Td SNMPv2-MIB::sysLocation');
    await expect(page.getByText('The physical location of this node')).toBeVisible();
    expect(urls.join()).toContain('/api/commands');
    expect(urls.join()).not.toMatch(/-phrase-|typed-/);
  } finally {
    await snmpd.close();
  }
});
