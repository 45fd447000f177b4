import type { Page } from '@playwright/test';
import { runCommand } from '@/test/commands';
import { startUnsortedAgent } from '@/test/scripted-agent';
import { SNMPD, startSnmpd } from '@/test/snmpd';
import { audit } from './audit';
import { alertOf, expect, test } from './fixtures';

function inspectorOf(page: Page) {
  const tree = page.getByRole('tree', { name: 'BER tree' });
  const dump = page.getByRole('grid', { name: 'Hex dump' });
  return {
    tree,
    dump,
    packets: page.getByRole('grid', { name: 'Packets' }).getByRole('rowgroup').getByRole('row'),
    field: (name: string | RegExp) => tree.getByRole('treeitem', { name }),
    selectedField: tree.getByRole('treeitem', { selected: true }),
    selectedBytes: dump.getByRole('gridcell', { selected: true }),
  };
}

test('packets of a real snmpd are read decrypted, and pasted from snmpget -d', async ({
  page,
  addAgent,
  workbench,
}) => {
  const { tree, dump, packets, field, selectedField, selectedBytes } = inspectorOf(page);
  const { user, authProtocol, privProtocol, authPassphrase, privPassphrase } = SNMPD;
  const snmpd = await startSnmpd();
  try {
    const agent = await addAgent({
      name: 'Private',
      address: snmpd.address,
      version: '3',
      securityName: user,
      securityLevel: 'authPriv',
      authProtocol,
      privProtocol,
      secrets: { authPassphrase, privPassphrase },
    });
    await workbench.open(agent, 'sysName');
    await workbench.button('Capture packets').click();
    await workbench.button('Get').click();
    await expect(packets).toHaveText([/GetRequest/, /Report/, /GetRequest/, /Response.*ms.*ms/]);
    await packets.last().click();
    await expect(page).toHaveURL(/packet=4/);
    await page.reload();

    await field(/^Digest masked/).click();
    await expect(selectedBytes).toHaveText(['04', '18', ...Array(24).fill('**')]);
    await tree.press('End');
    await expect(selectedField).toContainText(SNMPD.sysName);
    await expect(selectedBytes).toHaveText(
      Buffer.from(`\x04\x09${SNMPD.sysName}`).toString('hex').match(/../g)!,
    );
    await dump.press('ArrowLeft');
    await expect(selectedField).toContainText('NamesysName.0');
    expect(await page.content()).not.toMatch(new RegExp(`${authPassphrase}|${privPassphrase}`));
    await audit(page);
    await workbench.button('Rows').click();
    await expect(workbench.row('sysName.0')).toContainText(SNMPD.sysName);
    await workbench.button('Packets').click();

    await page.getByRole('link', { name: 'Decode hex' }).click();
    const options = [
      '-d',
      '-v2c',
      '-t60',
      '-c',
      SNMPD.readCommunity,
      snmpd.address,
      '.1.3.6.1.2.1.1.6.0',
    ];
    const { stderr } = await runCommand('snmpget', options, { MIBS: '' });
    const text = page.getByRole('textbox', { name: 'Hex' });
    await text.fill(stderr);
    await packets.filter({ hasText: 'Response' }).click();
    await expect(field(`sysLocation.0 = ${SNMPD.sysLocation}`)).toBeVisible();
    await expect(field(/^Community masked/)).toBeVisible();
    await expect(dump).not.toContainText(SNMPD.readCommunity);

    await text.fill('30 0a 02 01 01 04 01 61 af 02 05 00');
    await expect(
      page.getByText('Not valid SNMP at byte 8: no PDU has the tag 0xaf.'),
    ).toBeVisible();
    await expect(selectedBytes.first()).toHaveText('af');
    await text.fill('30 0a\n02 0z');
    await expect(alertOf(page)).toContainText('Line 2, column 5');
    await workbench.button('Show me').click();
    await expect(text).toHaveJSProperty('selectionStart', 10);
  } finally {
    await snmpd.close();
  }
});

test('a walk that goes backwards offers its packets, and to go on unordered', async ({
  page,
  addAgent,
  workbench,
}) => {
  const device = await startUnsortedAgent([1, 3, 2]);
  try {
    const agent = await addAgent({ name: 'Unsorted', ...device.profile });
    await workbench.open(agent, 'ifDescr');
    await workbench.button('Walk').click();
    await expect(alertOf(page)).toContainText('went backwards');
    await workbench.button('Run again with packets').click();
    await expect(inspectorOf(page).packets.last()).toContainText(/Response.*ifDescr\.2/);

    await workbench.button('Go on unordered').click();
    await expect(workbench.progress).toContainText('Complete');
    await workbench.button('Rows').click();
    await expect(workbench.rows).toHaveText([/ifDescr\.1/, /ifDescr\.3/, /ifDescr\.2/]);
  } finally {
    await device.close();
  }
});
