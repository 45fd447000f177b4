import { afterEach, expect, test } from 'vitest';
import { type Rule, ruleListSchema } from '@/lib/api/forwarding';
import { closing, closingAfterAll } from '@/test/closing';
import { runCommand } from '@/test/commands';
import { consoleForFile } from '@/test/open-console';
import { SNMPD } from '@/test/snmpd';
import { startSnmptrapd } from '@/test/snmptrapd';
import { ON_LOOPBACK } from '@/test/traps';
import { until } from '@/test/waiting';
import { startWebhook } from '@/test/webhook';

const RULES = '/api/forwarding-rules';
const TESTS = '/api/test-notifications';
const LINK_DOWN = '.1.3.6.1.6.3.1.1.5.3';

const { server, admin } = await consoleForFile({ trapListen: ON_LOOPBACK });
const trapd = closingAfterAll(await startSnmptrapd());
await admin.addAgent({
  name: 'core-1',
  address: '127.0.0.1',
  tags: ['core'],
  secrets: { readCommunity: 'from-the-device' },
});
afterEach(async () => {
  for (const { id } of await rules()) await admin.delete(`${RULES}/${id}`);
  await admin.put('/api/networks', { networks: [] });
});

const rules = async () => ruleListSchema.parse((await admin.get(RULES)).body).rules;

const addRule = (input: object): Promise<Rule> => admin.create(RULES, { name: 'rule', ...input });

async function hook(answer?: Parameters<typeof startWebhook>[0]) {
  const webhook = closing(await startWebhook(answer));
  return { ...webhook, rule: { action: 'webhook', secrets: { url: `${webhook.origin}/t0ken` } } };
}

const statusOf = ({ id }: Rule, ready: (status: Rule['status']) => unknown) =>
  until(async () => {
    const { status } = (await rules()).find((rule) => rule.id === id)!;
    return ready(status) ? status : undefined;
  });

const listening = async () =>
  `127.0.0.1:${(await admin.get('/api/traps/receiver')).body.listeners[0].port}`;

/** Resolves once the console has stored it. */
async function inform(words: string) {
  const head = ['-v2c', '-c', 'from-the-device', '-t', '60', await listening()];
  const { code, stderr } = await runCommand('snmpinform', [...head, ...words.split(' ')], {
    MIBS: '',
  });
  expect(code, stderr).toBe(0);
}

test('a webhook gets what its rule matches, by name, with its headers', async () => {
  const { calls, origin, rule } = await hook();
  const secrets = {
    ...rule.secrets,
    headers: '\uFEFFAuthorization: Bearer abc\r\n\r\nX-Team: noc\r\n',
  };
  const made = await addRule({ ...rule, secrets, notifications: ['linkDown'], tags: ['Core'] });
  expect(made).toMatchObject({ destination: origin, notificationNames: ['IF-MIB::linkDown'] });

  await admin.post(TESTS, { notification: 'linkDown' });
  await inform('1 .1.3.6.1.6.3.1.1.5.4');
  await inform(`2 ${LINK_DOWN} .1.3.6.1.2.1.2.2.1.8.7 i 2 .1.3.6.1.6.3.18.1.4.0 s a-community`);
  await statusOf(made, ({ delivered }) => delivered === 1);
  expect(calls).toMatchObject([
    {
      path: '/t0ken',
      headers: { authorization: 'Bearer abc', 'x-team': 'noc' },
      body: {
        text: 'linkDown from core-1',
        uptime: 2,
        varbinds: [{ name: 'ifOperStatus', index: '7', raw: '2' }],
      },
    },
  ]);
});

test('what did not get through is sent after a restart, in order', async () => {
  let status = 503;
  const { calls, rule } = await hook(() => status);
  const made = await addRule(rule);
  for (const notification of ['linkDown', 'linkUp']) await admin.post(TESTS, { notification });
  const failing = await statusOf(made, ({ waiting, retryAt }) => waiting === 2 && retryAt);
  expect(failing.problem?.message).toContain('HTTP status 503');

  await server.restart();
  status = 200;
  expect(await statusOf(made, ({ delivered }) => delivered === 2)).not.toHaveProperty('problem');
  const taken = calls.filter((call) => call.status === 200).map(({ body }) => body);
  expect(taken.map(({ name }) => name)).toEqual(['linkDown', 'linkUp']);
  expect(taken[0]!.deliveryId).toBe(calls[0]!.body.deliveryId);
});

test('snmptrapd gets it in each version, with the first sender', async () => {
  const receiver = {
    action: 'receiver',
    address: trapd.address,
    securityName: SNMPD.user,
    ...SNMPD,
  };
  const secrets = { ...SNMPD, readCommunity: 'onward' };
  const made = await addRule({ ...receiver, version: '1', secrets });
  await inform(`3 ${LINK_DOWN}`);
  expect(await trapd.next()).toMatch(/^TRAP, SNMP v1, community onward \| \S+ 127.0.0.1 2 0 3 /);

  await admin.put(`${RULES}/${made.id}`, {
    ...receiver,
    name: 'v3',
    version: '3',
    secrets,
    kind: 'inform',
  });
  await inform(`4 ${LINK_DOWN}`);
  expect(await trapd.next()).toMatch(
    /^INFORM, SNMP v3, user ops.*18\.1\.3\.0 = IpAddress: 127.0.0.1$/,
  );

  // As another receiver would pass it back.
  await inform(`4 ${LINK_DOWN} .1.3.6.1.6.3.18.1.3.0 a 127.0.0.1`);
  const status = await statusOf(made, ({ looped, delivered }) => looped === 1 && delivered >= 2);
  expect(status).toMatchObject({ delivered: 2, waiting: 0 });
});

test('a generic SNMPv1 trap keeps its enterprise', async () => {
  const enterprise = '1.3.6.1.4.1.32473.9';
  const { calls, rule } = await hook();
  const receiver = { action: 'receiver', address: trapd.address };
  const made = [await addRule(rule)];
  for (const version of ['1', '2c']) {
    made.push(await addRule({ ...receiver, version, secrets: { readCommunity: `as-${version}` } }));
  }
  const words = `-v1 -c from-the-device ${await listening()} ${enterprise} 127.0.0.1 3 0 5`;
  await runCommand('snmptrap', words.split(' '), { MIBS: '' });
  for (const each of made) await statusOf(each, ({ delivered }) => delivered === 1);
  const logged = (community: string) =>
    until(() => trapd.received().find((line) => line.includes(community)));
  expect(await logged('as-1')).toContain(`| .${enterprise} 127.0.0.1 3 0 5 `);
  expect(await logged('as-2c')).toContain(`.1.3.6.1.6.3.1.1.4.3.0 = OID: .${enterprise}`);
  expect(calls).toMatchObject([{ body: { name: 'linkUp', enterprise } }]);
});

test('a rule reaches neither this console, a redirect, nor a network that is not allowed', async () => {
  const { calls, rule } = await hook(() => 307);
  const codeOf = async ({ id }: Rule) => (await admin.post(`${RULES}/${id}/test`)).body.error.code;
  const secrets = { readCommunity: 'from-the-device' };
  const own = await addRule({ action: 'receiver', address: await listening(), secrets });
  const webhook = await addRule(rule);
  expect([await codeOf(own), await codeOf(webhook)]).toEqual([
    'forwarding-loop',
    'webhook-refused',
  ]);

  await admin.put('/api/networks', { networks: ['127.0.0.2/32'] });
  expect(await codeOf(webhook)).toBe('network-not-allowed');
  expect(calls.map(({ path }) => path)).toEqual(['/t0ken']);
  const to = { address: trapd.address, secrets };
  expect((await admin.post(TESTS, { notification: 'linkUp', to })).status).toBe(403);
});

test.each([
  [{ action: 'webhook' }, 'secrets.url'],
  [{ action: 'webhook', secrets: { url: 'ftp://127.0.0.1/' } }, 'secrets.url'],
  [
    { action: 'webhook', secrets: { url: 'http://127.0.0.1/', headers: 'token' } },
    'secrets.headers',
  ],
  [{ action: 'webhook', notifications: ['noSuchThing'] }, 'notifications'],
  [{ action: 'receiver', address: 'unix:receiver' }, 'address'],
  [{ action: 'receiver', address: 'public@127.0.0.1' }, 'address'],
  [{ action: 'receiver', address: '127.0.0.1' }, 'secrets.readCommunity'],
  [{ action: 'receiver', address: '127.0.0.1', version: '1', kind: 'inform' }, 'kind'],
])('a rule that could not work is refused at its field: %j', async (input, field) => {
  const { status, body } = await admin.post(RULES, { name: 'bad', ...input });
  expect([status, Object.keys(body.error.fields)]).toEqual([400, [field]]);
});

test('a test notification is read by its MIB, sent, and audited', async () => {
  const to = { address: trapd.address, secrets: { readCommunity: 'typed' } };
  const send = (input: string) =>
    admin.post(TESTS, { notification: 'linkUp', to, varbinds: [{ oid: 'ifOperStatus.3', input }] });
  expect((await send('sideways')).body.error.fields).toHaveProperty(['varbinds.0.input']);
  expect((await send('dormant')).body).toEqual({ acknowledged: false });
  const logged = await until(() => trapd.received().find((line) => line.includes('typed')));
  expect(logged).toMatch(/5\.4 \| \.1\.3\.6\.1\.2\.1\.2\.2\.1\.8\.3 = INTEGER: 5$/);
  const { entries } = (await admin.get('/api/audit?action=notification.sent')).body;
  expect(entries[0]).toMatchObject({
    subject: { name: 'IF-MIB::linkUp' },
    details: { to: trapd.address },
  });
});
