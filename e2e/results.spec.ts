import type { WebSocketRoute } from '@playwright/test';
import { expect, test } from './fixtures';
import { PORTS, switchVarbinds } from './lab-switch';

const ROWS = switchVarbinds().length;

test('Get, Get next and Get bulk read what they should', async ({ page, lab, workbench }) => {
  await page.goto('/');
  await workbench.button('Agent: Demo').click();
  await page.getByRole('option', { name: lab.address }).click();

  await workbench.oid.fill('sysContact ifSpeed.1 ifSpeed.99');
  await expect(workbench.button('Walk')).toHaveAccessibleDescription('A walk takes one OID.');
  await workbench.button('Get').click();
  await expect(workbench.rows).toHaveText([/<b>noc<\/b>/, /1 Gb\/s/, /no such instance/]);

  await workbench.oid.fill('sysContact.0');
  await workbench.button('Get next').click();
  await expect(workbench.rows).toHaveText([/sysName\.0/]);
  await workbench.button('Continue').click();
  await expect(workbench.rows).toHaveText([/sysLocation\.0/]);

  await workbench.oid.fill('ifDescr');
  await page.getByRole('textbox', { name: 'Repetitions' }).fill('3');
  await workbench.button('Get bulk').click();
  await expect(workbench.rows).toHaveText([/1\/0\/1$/, /1\/0\/2$/, /1\/0\/3$/]);
});

test('Get bulk says why SNMPv1 cannot do it', async ({ lab, addAgent, workbench }) => {
  await workbench.walk(
    await addAgent({ name: 'Old', address: lab.address, version: '1' }),
    'ifMtu',
  );
  await expect(workbench.progress).toContainText(`${PORTS} rows`);
  await expect(workbench.button('Get bulk')).toBeDisabled();
  await expect(workbench.button('Get bulk')).toHaveAccessibleDescription('SNMPv1 has no Get bulk.');
});

test('a selected row shows its node, raw value and quirks', async ({ lab, workbench }) => {
  await workbench.walk(lab.id);
  await workbench.row('sysUpTime.0').click();
  await expect(workbench.definition).toContainText('122112300');
  await workbench.row('sysServices.0').click();
  await expect(workbench.definition).toContainText('a different type than the MIB gives');

  await workbench.grid.press('End');
  await expect(workbench.row(`ifInOctets.${PORTS}`)).toHaveAttribute('aria-selected', 'true');
  await expect(workbench.node('ifInOctets')).toHaveAttribute('aria-selected', 'true');
  await expect(workbench.node('ifInOctets')).toBeInViewport();
  await expect(
    workbench.definition.getByRole('heading', { name: 'ifInOctets', exact: true }),
  ).toBeVisible();
  await workbench.grid.press('Enter');
  await expect(workbench.oid).toHaveValue(`1.3.6.1.2.1.2.2.1.10.${PORTS}`);
});

test('the filter covers the whole run, and reload and Back keep the view', async ({
  page,
  lab,
  workbench,
}) => {
  await workbench.walk(lab.id);
  await workbench.grid.press('End');
  await workbench.filter.fill('no-such-text');
  await expect(page.getByRole('heading', { name: 'No row matches' })).toBeVisible();
  await workbench.filter.fill('ifoper DOWN');
  await expect(workbench.progress).toContainText(`9 of ${ROWS} rows`);
  await expect(page).toHaveURL(/filter=ifoper/);

  await page.reload();
  await expect(workbench.row('ifOperStatus.45')).toBeVisible();
  await workbench.node('system').dblclick();
  await expect(workbench.row('sysName.0')).toBeVisible();

  await page.goBack();
  await expect(workbench.oid).toHaveValue('mib-2');
  await expect(workbench.filter).toHaveValue('ifoper DOWN');
  await expect(workbench.rows).toHaveCount(9);
});

test('Stop ends a walk and keeps its rows', async ({ lab, workbench }) => {
  lab.relay.holdAfter(1);
  await workbench.open(lab.id);
  await workbench.button('Walk').click();
  await expect(workbench.row('sysDescr.0')).toBeVisible();
  await workbench.button('Stop').click();
  await expect(workbench.progress).toContainText('Stopped');
  await expect(workbench.row('sysDescr.0')).toBeVisible();
  await expect(workbench.button('Stop')).toBeHidden();
});

test('a dropped socket reconnects and the walk goes on', async ({ page, lab, workbench }) => {
  let socket: WebSocketRoute | undefined;
  let down = false;
  await page.routeWebSocket('**/ws', (route) => {
    socket = route;
    return down ? route.close() : route.connectToServer();
  });
  const release = lab.relay.holdAfter(1);
  await workbench.open(lab.id);
  await workbench.button('Walk').click();
  await expect(workbench.row('sysDescr.0')).toBeVisible();

  down = true;
  await socket?.close();
  await expect(workbench.progress).toContainText('Reconnecting');
  release();
  down = false;
  await expect(workbench.progress).toContainText(`Complete${ROWS} rows`);
});
