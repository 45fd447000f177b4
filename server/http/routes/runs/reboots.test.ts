import { expect, test } from 'vitest';
import type { Row } from '@/lib/api/runs';
import { closing } from '@/test/closing';
import { consoleForFile } from '@/test/open-console';
import { startRelay } from '@/test/relay';
import { SNMPD, startSnmpd } from '@/test/snmpd';
import { until } from '@/test/waiting';

const SUBTREE = '1.3.6.1.4.1.32473.1';
const VALUES = Array.from({ length: 60 }, (_, at) => String(at + 1));
const config = VALUES.map((value) => `override .${SUBTREE}.${value}.0 integer ${value}`);
const { authProtocol, privProtocol, authPassphrase, privPassphrase } = SNMPD;
const V2C = { secrets: { readCommunity: SNMPD.readCommunity } };
const V3 = {
  version: '3',
  securityName: SNMPD.user,
  authProtocol,
  privProtocol,
  secrets: { authPassphrase, privPassphrase },
};

const { admin } = await consoleForFile();

const engine = (id: number, boots: number) => [
  ...config,
  `exactEngineID 0x80007ed9050102030${id}`,
  `oldEngineID 0x80007ed9050102030${id}`,
  `engineBoots ${boots}`,
];

test.each([
  ['v2c', V2C, engine(1, 8)],
  ['v3', V3, engine(1, 8)],
  ['v3, having lost its count of boots', V3, engine(1, 0)],
  ['v3, with a new engine ID', V3, engine(2, 0)],
])('a walk goes on through a reboot of snmpd: %s', async (name, login, afterwards) => {
  const before = closing(await startSnmpd({ config: engine(1, 7) }));
  // The same device as it comes up again, at the same address as far as the console can tell.
  const after = closing(await startSnmpd({ config: afterwards }));
  const relay = closing(await startRelay(before.port));
  const address = `127.0.0.1:${relay.port}`;
  const profile = { name, address, gentle: true, timeoutMs: 60_000, ...login };
  const agentId = (await admin.post('/api/agents', profile)).body.id;

  const release = relay.holdAfter(4);
  const walk = { agentId, oids: [SUBTREE], maxRepetitions: 5 };
  const { id } = await admin.startRun({ ...walk, operation: 'walk' });
  await until(() => relay.replies.length > 4);
  await before.close();
  relay.agentPort = after.port;
  release();

  const run = await admin.waitForRun(id);
  expect([run.state, run.problem]).toEqual(['complete', undefined]);
  const { rows } = (await admin.get(`/api/runs/${id}/rows?limit=100`)).body;
  expect(rows.map(({ value }: Row) => value)).toEqual(VALUES);
});
