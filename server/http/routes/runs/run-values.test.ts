import { expect, test } from 'vitest';
import { quirkReportSchema } from '@/lib/api/quirks';
import { rowPageSchema } from '@/lib/api/runs';
import type { Value, Varbind } from '@/lib/value';
import { closingAfterAll } from '@/test/closing';
import { fixtureMibs, loadFixtureMib } from '@/test/fixtures/mibs';
import { consoleForFile } from '@/test/open-console';
import { startReplay } from '@/test/replay';
import { IF_DESCR } from '@/test/scripted-agent';

const { names } = loadFixtureMib();
const one: Value = { type: 'Integer', value: 1 };
const hex = (digits: string): Value => ({ type: 'OctetString', value: Buffer.from(digits, 'hex') });
const varbinds: Varbind[] = [
  { oid: [...IF_DESCR, 1], value: hex('d6d0cec4') },
  { oid: [...IF_DESCR, 2], value: { type: 'Integer', value: 7 } },
  { oid: [...IF_DESCR, 3], value: { type: 'Gauge32', value: 8 } },
  { oid: [...names.get('shelfPots')!.oid, 1, 0, 0xd6, 0xd0], value: one },
  { oid: [...names.get('probeReading')!.oid, 0, 0, 6, 1, 2, 3, 4, 5, 6], value: one },
];

const { server, admin } = await consoleForFile({ mibDirectories: [fixtureMibs] });
const device = closingAfterAll(await startReplay(varbinds));
const agent = {
  name: 'Edge',
  address: `127.0.0.1:${device.port}`,
  secrets: { readCommunity: 'public' },
};
const agentId = await admin.addAgent({ ...agent, charset: 'gbk' });
const run = await admin.run({ agentId, operation: 'walk', oids: ['internet'] });

test('a run is shown, filtered, searched and exported in the character set that it began with', async () => {
  expect((await admin.put(`/api/agents/${agentId}`, agent)).body.charset).toBe('utf-8');
  const word = encodeURIComponent('中');
  const { rows } = rowPageSchema.parse(
    (await admin.get(`/api/runs/${run.id}/rows?filter=${word}`)).body,
  );
  expect(rows).toMatchObject([{ value: '中文' }, { index: 'idle.""."中"' }]);
  const found = await admin.get(`/api/runs/${run.id}/find?text=${word}&from=1`);
  expect(found.body.match.row.name).toBe('shelfPots');
  for (const format of ['csv', 'json']) {
    const url = `${server.url}/api/runs/${run.id}/export?format=${format}&filter=${word}`;
    expect(await (await fetch(url, { headers: { Cookie: admin.cookie } })).text()).toContain(
      '中文',
    );
  }
});

test("wrong types and loose indexes are counted in the agent's quirk report", async () => {
  const { quirks } = quirkReportSchema.parse(
    (await admin.get(`/api/agents/${run.agentId}/quirks`)).body,
  );
  expect(quirks.sort((a, b) => a.count - b.count)).toMatchObject([
    {
      code: 'loose-index',
      count: 1,
      example: { name: 'probeReading.unknown."".01:02:03:04:05:06' },
    },
    {
      code: 'wrong-type',
      count: 2,
      example: { name: 'ifDescr.3', detail: 'Gauge32 instead of OCTET STRING' },
    },
  ]);
});
