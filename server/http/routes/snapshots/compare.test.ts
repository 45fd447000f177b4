import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { comparisonSchema, type ComparedPair, type Comparison } from '@/lib/api/compare';
import { closing } from '@/test/closing';
import { consoleForFile } from '@/test/open-console';
import { parseSnmprec } from '@/test/recordings';
import { startReplay } from '@/test/replay';
import { startScriptedAgent } from '@/test/scripted-agent';
import { uploadWalk } from '@/test/snapshots';
import { until } from '@/test/waiting';

const BEFORE = `1.3.6.1.2.1.1.3.0|67|100
1.3.6.1.2.1.1.5.0|4|core
1.3.6.1.2.1.2.2.1.8.1|2|1
1.3.6.1.2.1.2.2.1.8.2|2|1
1.3.6.1.2.1.2.2.1.10.1|65|5
1.3.6.1.2.1.2.2.1.10.2|65|5
`;
const AFTER = `1.3.6.1.2.1.1.3.0|67|200
1.3.6.1.2.1.1.5.0|4|core
1.3.6.1.2.1.1.6.0|4|=1+1
1.3.6.1.2.1.2.2.1.8.1|2|2
1.3.6.1.2.1.2.2.1.10.1|65|9
`;

const { admin } = await consoleForFile();

const upload = async (text: string): Promise<string> =>
  (await uploadWalk(admin, text, `name=${crypto.randomUUID()}`)).body.id;

const ask = (query: object, path = '') =>
  admin.get(`/api/comparisons${path}?${new URLSearchParams({ ...query })}`);

const compare = (query: object): Promise<Comparison> =>
  until(async () => {
    const comparison = comparisonSchema.parse((await ask(query)).body);
    return comparison.state === 'complete' && comparison;
  });

const brief = ({ rows }: Comparison) =>
  rows.map(({ kind, name, index }) => `${kind} ${name}.${index}`);

const pair: ComparedPair = { beforeId: await upload(BEFORE), afterId: await upload(AFTER) };

test('two snapshots differ by table, with moving counters and clocks only counted', async () => {
  const comparison = await compare(pair);
  expect(brief(comparison)).toEqual([
    'added sysLocation.0',
    'changed ifOperStatus.1',
    'removed ifOperStatus.2',
    'removed ifInOctets.2',
  ]);
  expect(comparison).toMatchObject({
    same: 1,
    tally: { added: 1, removed: 2, changed: 1, hidden: 2 },
    groups: [
      { name: 'system', added: 1, hidden: 1 },
      { name: 'ifTable', removed: 2, changed: 1, hidden: 1 },
    ],
  });
  expect(comparison.rows[1]).toMatchObject({ before: { raw: '1' }, after: { raw: '2' } });
});

test.each([
  [{ counters: 'shown', kind: 'changed' }, ['sysUpTime.0', 'ifOperStatus.1', 'ifInOctets.1']],
  [{ group: 'scalars-1.3.6.1.2.1.1' }, ['sysLocation.0']],
  [{ subtree: 'ifOperStatus' }, ['ifOperStatus.1', 'ifOperStatus.2']],
  [{ filter: 'down' }, ['ifOperStatus.1']],
  [{ offset: 2, limit: 1 }, ['ifOperStatus.2']],
])('%o narrows the rows', async (narrowing, names) => {
  const { rows } = await compare({ ...pair, ...narrowing });
  expect(rows.map(({ name, index }) => `${name}.${index}`)).toEqual(names);
});

test('the export has the rows, and no formula', async () => {
  const { rows } = await compare(pair);
  expect((await ask({ ...pair, format: 'json' }, '/export')).body.differences).toEqual(rows);
  const records = parse((await ask(pair, '/export')).text, { columns: true, bom: true });
  expect(records).toHaveLength(4);
  expect(records[0]).toMatchObject({ difference: 'added', name: 'sysLocation', after: "'=1+1" });
});

test('branches that no MIB names come last, with their rows', async () => {
  const afterId = await upload(`1.0.8802.1.0|2|1\n${AFTER}`);
  const { groups, rows } = await compare({ ...pair, afterId, kind: 'added' });
  expect(groups.map(({ name }) => name)).toEqual(['system', 'ifTable', 'iso.0']);
  expect(rows.map(({ oid }) => oid)).toEqual(['1.3.6.1.2.1.1.6.0', '1.0.8802.1.0']);
});

test('an uploaded walk that ends in a timeout has removed nothing past its end', async () => {
  const [first, timeout] = ['.1.3.6.1.2.1.1.5.0 = STRING: core\n', 'Timeout: No Response from a\n'];
  const cut = await compare({ ...pair, afterId: await upload(first + timeout) });
  expect(brief(cut)).toEqual(['removed sysUpTime.0']);
  expect(cut.uncompared).toBe(4);
  const retried = await compare({ ...pair, afterId: await upload(first + timeout + first) });
  expect(retried).toMatchObject({ total: 5, uncompared: 0 });
});

test('any window of many differences is right', async () => {
  const lines = (from: number, word: string) =>
    Array.from(
      { length: 1500 },
      (_, at) => `1.3.6.1.2.1.2.2.1.2.${from + at}|4|${word}${from + at}\n`,
    );
  const beforeId = await upload(lines(1, 'old').join(''));
  const afterId = await upload(lines(501, 'new').join(''));
  const { total, rows } = await compare({ beforeId, afterId, offset: 450, limit: 1000 });
  expect(total).toBe(2000);
  expect(rows.map(({ index, before, after }) => [index, before?.value, after?.value])).toEqual(
    Array.from({ length: 1000 }, (_, at) => 451 + at).map((n) => [
      `${n}`,
      `old${n}`,
      n > 500 ? `new${n}` : undefined,
    ]),
  );
});

test('a device is walked as far as the snapshot reaches, and another over everything', async () => {
  const device = closing(
    await startReplay(parseSnmprec(Buffer.from(`${AFTER}1.3.6.1.4.1.32473.1.0|2|1\n`))),
  );
  const profile = { address: `127.0.0.1:${device.port}`, secrets: { readCommunity: 'public' } };
  const { id } = await admin.create('/api/agents', { name: 'Core', ...profile, timeoutMs: 20_000 });
  const now = await compare(await admin.create('/api/comparisons', { ...pair, afterId: id }));
  expect(brief(now)).toEqual(brief(await compare(pair)));
  const both = await admin.create('/api/comparisons', { beforeId: id, afterId: id });
  expect(await compare(both)).toMatchObject({ same: 6, total: 0 });

  const part = await admin.run({ agentId: id, operation: 'walk', oids: ['system'] });
  const saved = await admin.create('/api/snapshots', { runId: part.id, name: 'System' });
  const partly = await compare({ beforeId: saved.id, afterId: both.afterId });
  expect(partly).toMatchObject({ same: 3, uncompared: 3, total: 0 });

  const got = await admin.run({ agentId: id, operation: 'get', oids: ['sysName'] });
  expect((await ask({ ...pair, afterId: got.id })).body.error.code).toBe('not-a-walk');
});

test('what a walk never reached is not removed, and is compared once it is resumed', async () => {
  const device = closing(await startScriptedAgent(2000));
  const { id } = await admin.create('/api/agents', { name: 'Frail', ...device.profile });
  const whole = await admin.run({ agentId: id, operation: 'walk', oids: ['ifDescr'] });
  const saved = await admin.create('/api/snapshots', { runId: whole.id, name: 'Whole' });
  Object.assign(device.fault, { after: 300, errorStatus: 5 });
  const sides = await admin.create('/api/comparisons', { beforeId: saved.id, afterId: id });
  const cut = await compare(sides);
  expect(cut.after.endedEarly?.problem?.code).toBe('error-status');
  expect(cut).toMatchObject({
    total: 0,
    same: cut.after.count,
    uncompared: 2000 - cut.after.count,
  });

  device.fault.after = Infinity;
  await admin.post(`/api/runs/${sides.afterId}/resume`, {});
  expect(await compare(sides)).toMatchObject({ total: 0, same: 2000, uncompared: 0 });
});
