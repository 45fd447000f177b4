import { readFile } from 'node:fs/promises';
import type { Receiver } from '@/lib/api/traps';
import { runCommand } from '@/test/commands';
import { audit } from './audit';
import { expect, test } from './fixtures';
import { ADMIN, startProduct } from './product';

const GENERIC = '1.3.6.1.6.3.1.1.5';
const IF_ENTRY = '1.3.6.1.2.1.2.2.1';
const linkDown = (port: number) =>
  `${GENERIC}.3 ${IF_ENTRY}.1.${port} i ${port} ${IF_ENTRY}.8.${port} i 2`.split(' ');
const MARKUP = '<b>fan 2</b>';

test('Net-SNMP’s notifications are explained, listed, acknowledged and exported', async ({
  page,
}) => {
  // A console of its own, since nothing deletes the notifications that other tests cause.
  const product = await startProduct({ withAdmin: true });
  const api = `${product.url}/api`;
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
  const tab = (name: string) => page.getByRole('tab', { name });
  const grid = page.getByRole('grid', { name: 'Notifications' });
  const rows = grid.getByRole('rowgroup').getByRole('row');
  const pane = page.getByRole('region', { name: 'Notification', exact: true });
  const rail = page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'Traps' });

  try {
    await expect(await page.request.post(`${api}/session`, { data: ADMIN })).toBeOK();
    const { listeners }: Receiver = await (await page.request.get(`${api}/traps/receiver`)).json();
    const udp = listeners.find(
      ({ transport, host }) => transport === 'udp' && host === '127.0.0.1',
    );
    const address = `127.0.0.1:${udp?.port}`;
    const send = async (tool: string, community: string, ...notification: string[]) => {
      const options = ['-v2c', '-t60', '-c', community, address, ''];
      expect(await runCommand(tool, [...options, ...notification], { MIBS: '' })).toMatchObject({
        code: 0,
      });
    };

    await test.step('a rejected trap is explained, and an extra credential lets the next in', async () => {
      await page.goto(`${product.url}/traps`);
      await expect(page.getByRole('code')).toContainText(
        `snmptrap -v 2c -c COMMUNITY udp:${address}`,
      );
      await send('snmptrap', 'campus', `${GENERIC}.1`);
      await button('Why do I see no traps?').click();
      await expect(page.getByRole('list', { name: 'Rejections' })).toContainText(
        /community.*127\.0\.0\.1/is,
      );
      await expect(tab('Receiver')).toContainText('1 rejected');

      await button('Add credential').click();
      await page.getByRole('textbox', { name: 'Name' }).fill('Campus');
      await page.getByRole('textbox', { name: 'Community' }).fill('campus');
      await button('Add').click();
      await expect(page.getByRole('table', { name: 'Extra credentials' })).toContainText('Campus');
      await expect(page.getByRole('dialog')).toBeHidden();
      await audit(page);

      await tab('Received').click();
      await send(
        'snmpinform',
        'campus',
        '1.3.6.1.4.1.32473.9.0.1',
        '1.3.6.1.4.1.32473.9.1',
        's',
        MARKUP,
      );
      await expect(rows).toContainText([`127.0.0.1`]);
      await expect(rows).toContainText([MARKUP]);
    });

    await test.step('a trap gets its agent and its names, and repeats are folded', async () => {
      const data = { name: 'Core', address: '127.0.0.1:9', secrets: { readCommunity: 'core' } };
      await expect(await page.request.post(`${api}/agents`, { data })).toBeOK();
      await send('snmpinform', 'core', ...linkDown(7));
      await send('snmpinform', 'core', ...linkDown(7));
      await expect(rows.first()).toContainText(/linkDown×2Core.*ifOperStatus down/);
      await expect(rail).toContainText('2 unacknowledged');
    });

    await test.step('the list holds still while one is open', async () => {
      await rows.first().getByText('linkDown').click();
      await expect(pane).toContainText('communication links');
      await expect(pane.getByRole('link', { name: 'ifOperStatus.7' })).toHaveAttribute(
        'href',
        /^\/browse\?agent=.*oid=ifOperStatus\.7/,
      );
      await send('snmptrap', 'core', ...linkDown(8));
      await expect(button('Show 1 new')).toBeVisible();
      await expect(rows).toHaveCount(2);
      await page.emulateMedia({ colorScheme: 'dark' });
      await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
      await audit(page);
    });

    await test.step('the keyboard acknowledges', async () => {
      await grid.press('a');
      await expect(pane).toContainText('Acknowledged by admin');
      await grid.press('Escape');
      await expect(pane).toBeHidden();
      await expect(rows).toHaveCount(3);
    });

    await test.step('a filter lives in the URL, and bounds the export and “all”', async () => {
      await button('Agent: All agents').click();
      await page.getByRole('option', { name: 'Unknown senders' }).click();
      await expect(rows).toHaveCount(1);
      await expect(page.getByRole('option')).toHaveCount(0);
      await button('Agent: Unknown senders').click();
      await page.getByRole('option', { name: 'All agents' }).click();
      await expect(rows).toHaveCount(3);

      await button('Unacknowledged').click();
      await expect(rows).toHaveCount(2);
      await page.getByRole('searchbox', { name: 'Search notifications' }).fill('linkdown');
      await expect(page).toHaveURL(/search=linkdown/);
      await page.reload();
      await expect(rows).toHaveText([/ifIndex 8/]);

      await button('Export').click();
      const download = page.waitForEvent('download');
      await page.getByRole('menuitem', { name: 'CSV' }).click();
      const csv = await readFile(await (await download).path(), 'utf8');
      expect(csv.match(/ifOperStatus\.\d/g)).toEqual(['ifOperStatus.8']);

      await button('Acknowledge all').click();
      await page.getByRole('dialog').getByRole('button', { name: 'Acknowledge' }).click();
      await expect(rail).toContainText('1 unacknowledged');
      await button('Clear filters').click();
      await rows.last().getByRole('checkbox').check();
      await button('Acknowledge 1').click();
      await expect(rail).toHaveText('Traps');
    });
  } finally {
    await page.goto('about:blank');
    await product.close();
  }
});
