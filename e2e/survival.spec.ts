import { cpSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Receiver } from '@/lib/api/traps';
import { parseOid } from '@/lib/oid';
import { runCommand } from '@/test/commands';
import { startRelay } from '@/test/relay';
import { startReplay } from '@/test/replay';
import { alertOf, expect, test } from './fixtures';
import { ADMIN, startProduct } from './product';

const markup = (place: string) => `<img src=x onerror=alert(1)><blink>${place}</blink>`;
const text = (oid: string, value: string) => ({
  oid: parseOid(`1.3.6.1.2.1.${oid}`)!,
  value: { type: 'OctetString', value: Buffer.from(value) } as const,
});
const MIB = `FAN-MIB DEFINITIONS ::= BEGIN
IMPORTS MODULE-IDENTITY, enterprises FROM SNMPv2-SMI;
fanMib MODULE-IDENTITY LAST-UPDATED "202001020000Z" ORGANIZATION "Acme" CONTACT-INFO "None"
    DESCRIPTION "${markup('module')}" ::= { enterprises 32473 }
END`;
const VARBINDS = [
  text('1.1.0', markup('device')),
  text('2.2.1.2.1', markup('port')),
  { oid: parseOid('1.3.6.1.2.1.2.2.1.10.1')!, value: { type: 'Counter32', value: 1 } as const },
];

test('markup stays text on each page, and open tabs outlast a crash of the server', async ({
  page,
  workbench,
}) => {
  const dataDir = mkdtempSync(join(tmpdir(), 'mibdeck-e2e-'));
  let product = await startProduct({ withAdmin: true, dataDir });
  const { url } = product;
  const device = await startReplay(VARBINDS);
  const relay = await startRelay(device.port);
  const post = async (path: string, data: object) => {
    const response = await page.request.post(`${url}/api${path}`, { data });
    await expect(response).toBeOK();
    return response.json();
  };
  /** Without loading the scripts again, as a link would. */
  const visit = (path: string) => page.evaluate(`next.router.push(${JSON.stringify(path)})`);
  async function expectText(path: string, ...places: string[]) {
    await visit(path);
    await expect(page).toHaveURL((at) => at.pathname === path.split('?')[0]);
    for (const place of places) await expect(page.getByRole('main')).toContainText(markup(place));
    await expect(page.locator('blink, img[src=x]')).toHaveCount(0);
  }

  try {
    await post('/session', ADMIN);
    const { id: agent } = await post('/agents', {
      name: markup('profile'),
      address: `127.0.0.1:${relay.port}`,
      timeoutMs: 60_000,
      tags: ['lab'],
      secrets: { readCommunity: 'public' },
    });
    const walk = () => post('/runs', { agentId: agent, operation: 'walk', oids: ['mib-2'] });

    await test.step('in values, descriptions, notifications and names', async () => {
      const buffer = Buffer.from(MIB);
      await page.request.post(`${url}/api/library/imports`, {
        multipart: { files: { name: 'fan.mib', mimeType: 'text/plain', buffer } },
      });
      const receiver: Receiver = await (await page.request.get(`${url}/api/traps/receiver`)).json();
      const { port } = receiver.listeners.find(
        ({ transport, host }) => transport === 'udp' && host === '127.0.0.1',
      )!;
      const inform = `-v2c -t60 -r0 -c public 127.0.0.1:${port} 1 1.3.6.1.6.3.1.1.5.1 1.3.6.1.2.1.1.5.0 s`;
      await runCommand('snmpinform', [...inform.split(' '), markup('trap')], { MIBS: '' });
      const run = await walk();
      const job = await post('/fleet-jobs', { tag: 'lab', oids: ['sysDescr.0'] });

      await page.goto(`${url}/agents`);
      await expect(page.getByRole('main')).toContainText(markup('profile'));
      await expectText(`/browse?agent=${agent}&run=${run.id}`, 'profile', 'device');
      await expect(workbench.progress).toContainText('Complete');
      const { id } = await post('/snapshots', { runId: run.id, name: markup('snapshot') });
      await expectText(`/agents/${agent}`, 'profile', 'device', 'port');
      await expectText(`/browse?agent=${agent}&oid=ifTable&table=ifTable`, 'port');
      await expectText('/traps', 'trap', 'profile');
      await expectText(`/fleet?job=${job.id}`, 'profile', 'device');
      await expectText('/snapshots', 'snapshot');
      await expectText(`/compare?a=${id}`, 'snapshot');
      await expectText(`/watches/live?agent=${agent}&oid=ifInOctets&every=1`, 'port');
      await expectText('/settings/audit', 'profile', 'snapshot');
      await expectText('/mibs/FAN-MIB', 'module');
      await expectText('/browse?oid=fanMib', 'module');
    });

    await test.step('a walk is cut short by the crash, and resumed in the same tab', async () => {
      await visit('/runs');
      await expect(page.getByRole('main')).toContainText(markup('profile'));
      relay.holdAfter(0);
      await visit(`/browse?agent=${agent}&oid=mib-2&run=${(await walk()).id}`);
      await expect(workbench.progress).toContainText('Running');
      // The title comes last. A page that is cut off while it loads can only offer to reload.
      await expect(page).toHaveTitle(/Browse/);
      process.kill(product.pid, 'SIGKILL');
      await expect(workbench.progress).toContainText('Reconnecting');

      const copy = `${dataDir}-copy`;
      cpSync(dataDir, copy, { recursive: true });
      await product.close();
      relay.holdAfter(Infinity);
      product = await startProduct({
        withAdmin: true,
        dataDir: copy,
        port: Number(new URL(url).port),
      });
      await expect(alertOf(page)).toContainText('server stopped');
      await expect(workbench.progress).not.toContainText('Reconnecting');
      await workbench.button('Try again').click();
      await expect(workbench.progress).toContainText('Complete');
      await expect(workbench.rows).toHaveCount(VARBINDS.length);
    });
  } finally {
    await page.close();
    await Promise.all([product.close(), relay.close(), device.close()]);
  }
});
