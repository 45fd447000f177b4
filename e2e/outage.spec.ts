import type { Page, WebSocketRoute } from '@playwright/test';
import { MibdeckError, toProblem } from '@/lib/errors';
import { audit } from './audit';
import { alertOf, expect, test } from './fixtures';

test('a page that met an outage of the database or the server fills itself afterwards', async ({
  page,
}) => {
  let outage: 'database' | 'server' | undefined = 'database';
  let socket: WebSocketRoute | undefined;
  await page.routeWebSocket('**/ws', (route) => {
    socket = route;
    return outage === 'server' ? route.close() : route.connectToServer();
  });
  await page.route('**/api/library{,/**}', (route) => {
    if (outage === undefined) return route.continue();
    if (outage === 'server') return route.abort();
    const error = toProblem(new MibdeckError('database-unavailable'));
    return route.fulfill({ status: 503, json: { error } });
  });

  await page.goto('/mibs');
  await expect(alertOf(page)).toContainText('The database cannot be reached.');
  outage = undefined;
  await expect(page.getByRole('grid', { name: 'Modules' })).toContainText('IF-MIB');
  await expect(alertOf(page)).toBeHidden();

  outage = 'server';
  await socket?.close();
  await page.route('**/api/agents{,?*}', (route) => (outage ? route.abort() : route.continue()));
  await page.getByRole('link', { name: 'Agents' }).click();
  await expect(alertOf(page)).toContainText('The Mibdeck server did not answer.');
  outage = undefined;
  await expect(page.getByRole('row', { name: 'Demo' })).toBeVisible();
  await expect(alertOf(page)).toBeHidden();
});

/** Ends the next answer from a URL early. */
function cutOff(page: Page, url: RegExp, lengthOf: (body: string) => number) {
  return page.route(
    url,
    async (route) => {
      const response = await route.fetch();
      const body = await response.text();
      await route.fulfill({ response, body: body.slice(0, lengthOf(body)) });
    },
    { times: 1 },
  );
}

test.describe('a broken page', () => {
  test.use({ expectedFault: /TypeError|Connection closed|React error #412/ });

  test('says so, and offers to reload', async ({ page, workbench }) => {
    const fault = page.getByRole('heading', { name: 'This page could not be shown' });

    await test.step('one that throws keeps the rail', async () => {
      await page.route('**/api/runs', (route) => route.fulfill({ json: { runs: [null] } }));
      await page.goto('/runs');
      await expect(fault).toBeVisible();
      await page.unrouteAll();
      await page.getByRole('link', { name: 'Browse' }).click();
      await expect(workbench.tree).toBeVisible();
    });

    await test.step('one that is cut off on its way from a link keeps the theme', async () => {
      await page.emulateMedia({ colorScheme: 'dark' });
      // Its title is in the last lines.
      await cutOff(
        page,
        /\/mibs\?_rsc/,
        (text) => text.lastIndexOf('\n', text.lastIndexOf('MIBs · ')) + 1,
      );
      await page.getByRole('link', { name: 'MIBs', exact: true }).click();
      await expect(fault).toBeVisible();
      await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
      await audit(page);
    });

    await test.step('one that is cut off before its scripts needs none', async () => {
      await cutOff(page, /\/mibs$/, (html) => html.indexOf('<script', html.indexOf('</main>')));
      await workbench.button('Reload').click();
      await page
        .getByText('taking long to load')
        .evaluate((notice) => notice.getAnimations()[0]?.finish());
      await page.getByRole('link', { name: 'Load it again' }).click();
      await expect(page.getByRole('grid', { name: 'Modules' })).toBeVisible();
    });
  });
});
