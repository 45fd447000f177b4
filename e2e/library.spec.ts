import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Page } from '@playwright/test';
import { strToU8, zipSync } from 'fflate';
import { STANDARD_MODULES } from '@/lib/api/library';
import { startReplay } from '@/test/replay';
import { audit } from './audit';
import { alertOf, expect, test as base } from './fixtures';
import { ORCHARD, ORCHARD_PRODUCTS, ORCHARD_SMI, PUMP_VARBINDS, pumpMib } from './orchard';
import { startProduct } from './product';
import { Workbench } from './workbench';

const test = base.extend<{ pump: string }, { mounted: string }>({
  mounted: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from here
    async ({}, use) => {
      const folder = mkdtempSync(join(tmpdir(), 'mibdeck-mibs-'));
      await use(folder);
      rmSync(folder, { recursive: true });
    },
    { scope: 'worker' },
  ],
  // A console of their own, without the host's MIB folders, whose imports may be missing too.
  product: [
    async ({ mounted }, use) => {
      const product = await startProduct({ withAdmin: true, env: { MIBDIRS: mounted } });
      await use(product);
      await product.close();
    },
    { scope: 'worker' },
  ],
  pump: async ({ addAgent }, use) => {
    const replay = await startReplay(PUMP_VARBINDS);
    await use(await addAgent({ name: 'Pump', address: `127.0.0.1:${replay.port}` }));
    await replay.close();
  },
});

test.afterEach(async ({ api }) => {
  await expect(await api.put('/api/library/sources', { data: { sources: [] } })).toBeOK();
  const { modules } = await (await api.get('/api/library')).json();
  for (const { name, origin } of modules) {
    if (origin !== 'base' && origin !== 'folder') {
      await expect(await api.delete(`/api/library/modules/${name}`)).toBeOK();
    }
  }
});

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });

async function choose(page: Page, from: string, name: string, content: string | Uint8Array) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, from).click(),
  ]);
  await chooser.setFiles({
    name,
    mimeType: 'application/octet-stream',
    buffer: Buffer.from(content),
  });
}

function writeFolder(files: Record<string, string>): string {
  const folder = mkdtempSync(test.info().outputPath('mibs-'));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

/** Only a drag that the browser itself makes can carry a folder. */
async function drop(page: Page, path: string, invitation = 'Drop to add to the library') {
  await expect(
    page.getByRole('grid', { name: 'Modules' }).or(button(page, 'Replace')),
  ).toBeVisible();
  const browser = await page.context().newCDPSession(page);
  const drag = { x: 600, y: 500, data: { items: [], files: [path], dragOperationsMask: 1 } };
  await browser.send('Input.dispatchDragEvent', { type: 'dragEnter', ...drag });
  await browser.send('Input.dispatchDragEvent', { type: 'dragOver', ...drag });
  await expect(page.getByText(invitation)).toBeVisible();
  await browser.send('Input.dispatchDragEvent', { type: 'drop', ...drag });
}

test('an archive that lacks an import completes when that arrives, and names a walk', async ({
  page,
  pump,
  workbench,
}) => {
  const colleague = new Workbench(await page.context().newPage());
  await colleague.walk(pump, ORCHARD);
  const unnamed = colleague.treePane.getByRole('region', { name: 'Unnamed subtrees' });
  await expect(unnamed).toContainText(/Enterprise 32473.*2 values/);
  await expect(colleague.node('enterprises')).toBeInViewport();
  await audit(unnamed.page());

  await page.goto('/mibs');
  const archive = zipSync({
    'v4/pump.txt': strToU8(pumpMib()),
    'v4/common/products': strToU8(ORCHARD_PRODUCTS),
    'v4/notes.txt': strToU8('Thank you for choosing Orchard.'),
  });
  await choose(page, 'Add files', 'orchard.zip', archive);
  const result = region(page, 'Result');
  await expect(result.getByRole('status')).toHaveText('2 modules added, 1 file skipped');
  await expect(result).toContainText('notes.txt');
  await expect(region(page, 'Missing imports')).toContainText('ORCHARD-SMI');
  await page.getByRole('searchbox', { name: 'Filter modules' }).fill('orchard');
  await expect(page).toHaveURL(/filter=orchard/);
  await page.reload();
  await expect(result).toContainText('ORCHARD-PUMP-MIB');
  await expect(page.getByRole('row', { name: 'ORCHARD-PRODUCTS' })).toContainText('1 missing');
  await audit(page);

  await page.getByRole('grid').getByRole('link', { name: 'ORCHARD-PRODUCTS' }).click();
  await expect(region(page, 'Source').getByRole('note').first()).toContainText('ORCHARD-SMI');
  await expect(region(page, 'Dependants').getByRole('link')).toHaveText('ORCHARD-PUMP-MIB');
  await audit(page);
  await page.goBack();

  await drop(page, join(writeFolder({ 'smi.my': ORCHARD_SMI }), 'smi.my'));
  await expect(result.getByRole('status')).toHaveText('1 module added');
  await expect(region(page, 'Missing imports')).toContainText('None.');

  await expect(colleague.row('pumpState.0')).toContainText('priming');
  await expect(colleague.node('orchard')).toBeVisible();
  await expect(unnamed).toBeHidden();
  await workbench.walk(pump, 'pumpMib');
  await expect(workbench.rows).toHaveText([/pumpState\.0.*priming/, /pumpPressure\.0.*1,?800/]);
});

test('imports and the standard set are fetched from a mirror when asked for, and named when it is down', async ({
  page,
}) => {
  const files = new Map([
    ['/ORCHARD-PRODUCTS', ORCHARD_PRODUCTS],
    ['/ORCHARD-SMI', ORCHARD_SMI],
  ]);
  const asked: string[] = [];
  const mirror = createServer(({ url = '' }, response) => {
    asked.push(url);
    response.writeHead(files.has(url) ? 200 : 404, { connection: 'close' }).end(files.get(url));
  });
  await once(mirror.listen(0, '127.0.0.1').unref(), 'listening');
  const origin = `http://127.0.0.1:${(mirror.address() as AddressInfo).port}`;

  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto('/mibs');
  await expect(button(page, 'Install')).toHaveAccessibleDescription(/Add a source first/);
  const source = page.getByRole('textbox', { name: 'New source' });
  await source.fill(origin);
  await source.press('Enter');
  await expect(source).toHaveAccessibleDescription(/Put @mib@ in the path/);
  await source.fill(`${origin}/@mib@`);
  await source.press('Enter');
  await expect(region(page, 'Sources').getByRole('listitem')).toHaveText(`${origin}/@mib@`);

  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Add folder').click(),
  ]);
  await chooser.setFiles(writeFolder({ 'pump.mib': pumpMib() }));
  await expect(region(page, 'Missing imports')).toContainText('ORCHARD-PRODUCTS');
  expect(asked).toEqual([]);
  await button(page, 'Fetch all').click();
  const result = region(page, 'Result');
  await expect(result.getByRole('status')).toHaveText('2 modules added');
  await expect(page.getByRole('row', { name: 'ORCHARD-SMI' })).toContainText('Fetched');
  expect(asked).toEqual([...files.keys()]);

  for (const name of STANDARD_MODULES) files.set(`/${name}`, `${name} DEFINITIONS ::= BEGIN END`);
  files.delete('/TCP-MIB');
  await button(page, 'Install').click();
  await expect(result.getByRole('status')).toHaveText(/^\d+ modules added, 1 module not fetched$/);
  await expect(result).toContainText(/To upload.*TCP-MIB/);

  const { port } = mirror.address() as AddressInfo;
  await once(mirror.close(), 'close');
  await button(page, 'Install').click();
  await expect(alertOf(page)).toContainText(/Nothing was fetched.*offline, upload.*TCP-MIB/);
  await audit(page);

  files.set('/TCP-MIB', 'TCP-MIB DEFINITIONS ::= BEGIN END');
  await once(mirror.listen(port, '127.0.0.1').unref(), 'listening');
  await button(page, 'Install').click();
  await expect(result.getByRole('status')).toHaveText('1 module added');
  await expect(region(page, 'Standard set')).toContainText('All are installed.');
  await expect(button(page, 'Install')).toBeHidden();
  mirror.close();
});

test('an object is found, read in its source, and its module replaced, disabled and deleted', async ({
  page,
  pump,
  workbench,
}) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto('/mibs');
  await drop(page, writeFolder({ a: pumpMib(), 'b/c': ORCHARD_PRODUCTS, 'b/d/e': ORCHARD_SMI }));
  await expect(region(page, 'Result')).toContainText('3 modules added');

  await page.keyboard.press('ControlOrMeta+K');
  await page.getByRole('dialog').getByRole('combobox').fill('priming');
  await expect(page.getByRole('option', { selected: true })).toContainText('pumpState');
  await page.keyboard.press('Enter');
  await expect(workbench.node('pumpState')).toBeInViewport();

  await workbench.walk(pump, 'pumpMib');
  await workbench.node('pumpMib').click();
  await expect(workbench.node('pumpNoise')).toBeVisible();
  await workbench.button('On device').click();
  await expect(workbench.node('pumpMib')).toHaveAccessibleDescription('2 values');
  await expect(workbench.node('pumpNoise')).toBeHidden();
  await expect(workbench.node('mgmt')).toBeHidden();
  await audit(page);

  const search = page.getByRole('combobox', { name: 'Search the MIBs' });
  await search.fill('impeller');
  await expect(page.getByRole('option')).toHaveText([/pumpPressure.*behind the impeller/]);
  await audit(page);
  await search.press('Enter');
  await expect(workbench.node('pumpPressure')).toHaveAttribute('aria-selected', 'true');

  await workbench.definition.getByRole('link', { name: 'ORCHARD-PUMP-MIB' }).click();
  const source = region(page, 'Source');
  const marked = source.locator('[aria-current]');
  await expect(marked).toContainText('pumpPressure OBJECT-TYPE');
  await expect(marked).toBeInViewport();
  await expect(source).not.toContainText('IMPORTS');
  await source.getByRole('link', { name: 'pumpMib' }).last().click();
  await expect(marked).toContainText('pumpMib MODULE-IDENTITY');
  await expect(source).toContainText('<b>trees</b>');
  await source.getByRole('link', { name: 'orchardProducts' }).last().click();
  await expect(marked).toContainText('orchardProducts OBJECT IDENTIFIER');
  await page.goBack();
  await page.getByRole('searchbox', { name: 'Find in source' }).fill('valve40');
  await page.keyboard.press('Enter');
  await expect(marked).toContainText('pumpValve40');
  await audit(page);

  const facts = region(page, 'Module');
  const dialog = page.getByRole('dialog');
  await choose(page, 'Replace', 'pump-2.mib', pumpMib(2));
  await expect(dialog).toContainText(/AddspumpFlowRemovespumpNoiseChanges.*pumpState.*seized/);
  await audit(page);
  await button(page, 'Cancel').click();
  await page.reload();
  await expect(facts).toContainText('2021-03-01');
  await choose(page, 'Replace', 'pump-2.mib', pumpMib(2));
  await dialog.getByRole('button', { name: 'Replace' }).click();
  await expect(facts).toContainText('2022-03-01');

  const lookUp = async () => (await page.request.get('/api/mib/lookup?name=pumpFlow')).ok();
  await button(page, 'Disable').click();
  await expect(facts).toContainText('Disabled');
  expect(await lookUp()).toBe(false);
  await button(page, 'Enable').click();
  await expect(facts).not.toContainText('Disabled');
  expect(await lookUp()).toBe(true);

  await button(page, 'Delete').click();
  await dialog.getByRole('button', { name: 'Delete' }).click();
  await expect(page.getByRole('row', { name: 'ORCHARD-SMI' })).toBeVisible();
  await expect(page.getByRole('row', { name: 'ORCHARD-PUMP-MIB' })).toBeHidden();
});

test('a mounted folder is read again, and revisions go back and forth', async ({
  page,
  mounted,
}) => {
  await page.goto('/mibs');
  const result = region(page, 'Result');
  const status = result.getByRole('status');
  const files = { smi: ORCHARD_SMI, products: ORCHARD_PRODUCTS, pump: pumpMib(2) };
  await expect(button(page, 'Read again')).toBeVisible();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(mounted, name), text);
  await button(page, 'Read again').click();
  await expect(status).toHaveText('3 modules added');
  const row = page.getByRole('row', { name: 'ORCHARD-PUMP-MIB' });
  await expect(row).toContainText('2022-03-01');

  await drop(page, writeFolder({ 'old.mib': pumpMib(1), 'saved.mib': '<!DOCTYPE html><html>' }));
  await expect(status).toHaveText('1 older revision left out, 1 file skipped');
  await expect(page.getByText('HTML page')).toHaveCount(1);
  await button(page, 'Use the older revisions').click();
  await expect(status).toHaveText('1 module replaced, 1 file skipped');
  await expect(row).toContainText('2021-03-01');

  await row.getByRole('link').click();
  await expect(region(page, 'Module')).toContainText('2021-03-01');
  await drop(
    page,
    join(writeFolder({ new: pumpMib(2) }), 'new'),
    'Drop to replace ORCHARD-PUMP-MIB',
  );
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('AddspumpFlow');
  await dialog.getByRole('button', { name: 'Replace' }).click();
  await expect(region(page, 'Module')).toContainText('2022-03-01');
  await expect(region(page, 'Source')).toContainText('pumpFlow');

  await page.goto('/mibs');
  for (const name of Object.keys(files)) rmSync(join(mounted, name));
  await button(page, 'Read again').click();
  await expect(region(page, 'Missing imports')).toContainText('ORCHARD-PRODUCTS');
  await expect(row).toContainText('Uploaded');
});
