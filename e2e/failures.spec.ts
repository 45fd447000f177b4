import { freePort } from '@/test/ports';
import { startScriptedAgent } from '@/test/scripted-agent';
import { alertOf, expect, test } from './fixtures';

test('a timeout is explained, and the rows before it stay', async ({
  page,
  lab,
  addAgent,
  workbench,
}) => {
  const id = await addAgent({ name: 'Hasty', address: lab.address, timeoutMs: 1000, retries: 0 });
  lab.relay.holdAfter(1);
  await workbench.open(id);
  await workbench.button('Walk').click();
  await expect(alertOf(page)).toContainText(`No answer from ${lab.address}`);
  await expect(alertOf(page)).toContainText('It answered until here. Resume');
  await expect(workbench.progress).toContainText('Failed');
  await expect(workbench.row('sysDescr.0')).toBeVisible();
});

test('an error status is explained, and the rows before it stay', async ({
  page,
  addAgent,
  workbench,
}) => {
  const agent = await startScriptedAgent(500);
  try {
    Object.assign(agent.fault, { after: 100, errorStatus: 5 });
    await workbench.open(await addAgent({ name: 'Faulty', ...agent.profile }), 'ifDescr');
    await workbench.button('Walk').click();
    await expect(alertOf(page)).toContainText('genErr');
    await expect(workbench.row('ifDescr.1')).toBeVisible();
  } finally {
    await agent.close();
  }
});

test('a closed port is named', async ({ page, addAgent, workbench }) => {
  await workbench.open(await addAgent({ name: 'Off', address: `127.0.0.1:${await freePort()}` }));
  await workbench.button('Walk').click();
  await expect(alertOf(page)).toContainText('the port is closed');
});

test('an unknown name is refused, and the last run stays', async ({ page, lab, workbench }) => {
  await workbench.walk(lab.id, 'system');
  await workbench.oid.fill('noSuchThingAtAll');
  await workbench.oid.press('Enter');
  await expect(alertOf(page)).toContainText('No loaded MIB defines "noSuchThingAtAll".');
  await expect(workbench.row('sysName.0')).toBeVisible();
  await workbench.oid.fill('system');
  await expect(alertOf(page)).toBeHidden();
});

test('a link to a run and an agent that are gone says so', async ({ page, workbench }) => {
  await page.goto('/browse?agent=gone&run=gone');
  await expect(alertOf(page)).toContainText('There is no such run.');
  await expect(workbench.button('Walk')).toHaveAccessibleDescription('Choose an agent first.');
});
