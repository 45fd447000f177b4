import { expect, test } from 'vitest';
import { closing, closingAfterAll } from '@/test/closing';
import { COMMUNITY, startScriptedAgent } from '@/test/scripted-agent';
import { marked, searchableConsole } from '@/test/secrecy';
import { startWebhook } from '@/test/webhook';
import { inform, ON_LOOPBACK, snmptrap, untilReceiver } from '@/test/traps';

const device = closingAfterAll(await startScriptedAgent(3));
const profile = { ...device.profile, name: 'switch' };

test("the receiver keeps no community, be it accepted, rejected or among a trap's values", async () => {
  const { admin, expectNowhere } = await searchableConsole({ trapListen: ON_LOOPBACK });
  const [extra, unknown, proxied] = ['marked-extra', 'marked-unknown', 'marked-proxied'];
  await admin.post('/api/agents', profile);
  await admin.post('/api/trap-credentials', { name: 'extra', secrets: { readCommunity: extra } });
  const { id } = await inform(
    admin,
    extra,
    `1.3.6.1.6.3.1.1.5.1 1.3.6.1.6.3.18.1.4.0 s ${proxied}`,
  );
  const { listeners } = await untilReceiver(admin, ({ stored }) => stored === 1);
  await snmptrap(`-v2c -c ${unknown} 127.0.0.1:${listeners[0]!.port} 1 1.3.6.1.6.3.1.1.5.1`);
  await untilReceiver(admin, ({ rejections }) => rejections.length > 0);
  for (const path of [`traps/${id}`, 'traps/export', 'trap-credentials', 'audit']) {
    expect((await admin.get(`/api/${path}`)).status, path).toBe(200);
  }
  await expectNowhere([COMMUNITY, extra, unknown, proxied]);
});

test('the secrets of forwarding rules and test notifications are shown nowhere', async () => {
  const { admin, expectNowhere } = await searchableConsole();
  const webhook = closing(await startWebhook(() => 401));
  await admin.post('/api/agents', profile);
  const url = `${webhook.origin.replace('//', '//user:marked-password@')}/marked-path?marked-query`;
  const to = { address: profile.address, secrets: { readCommunity: 'marked-onward' } };
  const inputs = [
    { action: 'webhook', secrets: { url, headers: 'X-Token: marked-header' } },
    { action: 'webhook', secrets: { url, headers: 'marked-bare-token' } },
    { action: 'receiver', ...to },
  ];
  const statuses: number[] = [];
  for (const input of inputs) {
    const { body } = await admin.post('/api/forwarding-rules', { name: 'rule', ...input });
    statuses.push((await admin.post(`/api/forwarding-rules/${body.id}/test`)).status);
  }
  statuses.push(
    (await admin.post('/api/test-notifications', { notification: 'linkUp', to })).status,
  );
  expect(statuses).toEqual([400, 404, 200, 200]);
  await Promise.all([admin.get('/api/forwarding-rules'), admin.get('/api/audit')]);
  await expectNowhere(marked('password path query header bare-token onward'));
});
