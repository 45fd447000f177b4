import { test as base, expect, type APIRequestContext, type Page } from '@playwright/test';
import { startRelay } from '@/test/relay';
import { startReplay } from '@/test/replay';
import { switchVarbinds } from './lab-switch';
import { watchConsole } from './browser-console';
import { watchPolicy } from './policy';
import { ADMIN, startProduct } from './product';
import { Workbench } from './workbench';

interface Fixtures {
  signedIn: boolean;
  /** What a page may log or throw, in a test that breaks it on purpose. */
  expectedFault: RegExp | undefined;
  /** Saves a v2c profile, and gives its id. */
  addAgent: (settings: object) => Promise<string>;
  /** The lab switch behind a relay, saved as "Lab switch". */
  lab: { id: string; address: string; relay: Awaited<ReturnType<typeof startRelay>> };
  workbench: Workbench;
}

interface WorkerFixtures {
  product: { url: string };
  /** The API, signed in. */
  api: APIRequestContext;
}

export const test = base.extend<Fixtures, WorkerFixtures>({
  product: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from here
    async ({}, use) => {
      const product = await startProduct({ withAdmin: true });
      await use(product);
      await product.close();
    },
    { scope: 'worker' },
  ],
  api: [
    async ({ playwright, product }, use) => {
      const api = await playwright.request.newContext({ baseURL: product.url });
      await expect(await api.post('/api/session', { data: ADMIN })).toBeOK();
      await use(api);
      await api.dispose();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ product }, use) => use(product.url),
  signedIn: [true, { option: true }],
  expectedFault: [undefined, { option: true }],

  /**
   * Every test also checks that no page throws, logs an error, breaks its policy or loads from
   * elsewhere. Its agents are deleted after it.
   */
  page: async ({ page, signedIn, expectedFault, api }, use) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    watchConsole(page, faults);
    await watchPolicy(page.context(), faults);
    page.on('request', (sent) => {
      const { hostname } = new URL(sent.url());
      if (!['127.0.0.1', 'mibdeck.test'].includes(hostname)) faults.push(sent.url());
    });
    if (signedIn) await page.context().addCookies((await api.storageState()).cookies);
    await use(page);

    const { agents } = await (await api.get('/api/agents')).json();
    for (const { id, builtIn } of agents) if (!builtIn) await api.delete(`/api/agents/${id}`);
    expect(faults.filter((fault) => !expectedFault?.test(fault))).toEqual([]);
  },

  addAgent: ({ api }, use) =>
    use(async (settings) => {
      const data = { secrets: { readCommunity: 'public' }, ...settings };
      const response = await api.post('/api/agents', { data });
      await expect(response).toBeOK();
      return (await response.json()).id;
    }),

  lab: async ({ addAgent }, use) => {
    const replay = await startReplay(switchVarbinds());
    const relay = await startRelay(replay.port);
    const address = `127.0.0.1:${relay.port}`;
    await use({
      id: await addAgent({ name: 'Lab switch', address, timeoutMs: 60_000 }),
      address,
      relay,
    });
    await relay.close();
    await replay.close();
  },

  workbench: ({ page }, use) => use(new Workbench(page)),
});

export async function signIn(page: Page, password = ADMIN.password) {
  await page.getByRole('textbox', { name: 'User name' }).fill(ADMIN.username);
  await page.getByRole('textbox', { name: 'Password' }).fill(password);
  await page.getByRole('button', { name: 'Sign in' }).click();
}

/** Next keeps an alert of its own outside `main`, to announce pages. */
export const alertOf = (page: Page) => page.getByRole('main').getByRole('alert');

export { expect };
