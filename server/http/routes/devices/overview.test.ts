import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { FIRST_SECTIONS, type OverviewEvent, type Section } from '@/lib/api/overview';
import { formatOid } from '@/lib/oid';
import type { Objects } from '@/server/agent/objects';
import { closing } from '@/test/closing';
import { corpusPath, hasCorpus } from '@/test/corpus';
import { listedObjects, noFault, refusal, startDevice, type Fault } from '@/test/device';
import { consoleForFile } from '@/test/open-console';
import { parseSnmprec } from '@/test/recordings';
import { SNMPD, startSnmpd } from '@/test/snmpd';

const IF = '1.3.6.1.2.1.2.2.1';
const IF_X = '1.3.6.1.2.1.31.1.1.1';
const STORAGE = '1.3.6.1.2.1.25.2.3.1';
const V6 = '32.1.13.184.0.0.0.0.0.0.0.0.0.0.0';

const ODD = `1.0.8802.1.1.2.1.3.7.1.2.7|2|7
1.0.8802.1.1.2.1.3.7.1.3.7|4|2
1.0.8802.1.1.2.1.4.1.1.4.90.7.1|2|4
1.0.8802.1.1.2.1.4.1.1.5.90.7.1|4|ABCDEF
1.0.8802.1.1.2.1.4.1.1.6.90.7.1|2|5
1.0.8802.1.1.2.1.4.1.1.7.90.7.1|4|xe-0
1.0.8802.1.1.2.1.4.2.1.3.90.7.1.1.4.192.0.2.9|2|2
1.3.6.1.2.1.1.1.0|4x|6f6e650d0a74776f
1.3.6.1.2.1.1.3.0|67|9000000
1.3.6.1.2.1.1.5.0|4x|6f6464006a756e6b
1.3.6.1.2.1.1.6.0|4x|cceef1eae2e0
${IF}.2.1|4|first
${IF}.2.2|4|second
${IF}.3.1|2|6
${IF}.5.1|66|4294967295
${IF}.5.2|66|4294967295
${IF}.7.2|2|2
${IF}.8.1|2|1
${IF}.8.2|2|2
${IF}.10.1|65|5
${IF}.16.1|65|6
1.3.6.1.2.1.4.20.1.2.192.0.2.1|2|1
1.3.6.1.2.1.4.20.1.3.192.0.2.1|64|255.255.254.0
1.3.6.1.2.1.4.34.1.3.1.4.192.0.2.1|2|1
1.3.6.1.2.1.4.34.1.3.1.4.192.0.3.255|2|1
1.3.6.1.2.1.4.34.1.3.2.16.${V6}.1|2|1
1.3.6.1.2.1.4.34.1.4.1.4.192.0.3.255|2|3
1.3.6.1.2.1.4.34.1.5.2.16.${V6}.1|6|1.3.6.1.2.1.4.32.1.5.1.2.16.${V6}.0.64
${STORAGE}.2.1|6|1.3.6.1.2.1.25.2.1.4
${STORAGE}.4.1|2|4096
${STORAGE}.5.1|2|-1073741824
${STORAGE}.6.1|2|1024
${IF_X}.1.1|4|e1
${IF_X}.6.1|70|18446744073709551615
${IF_X}.10.1|70|0
${IF_X}.15.1|66|100000
1.3.6.1.2.1.55.1.8.1.2.2.${V6}.2|2|48
`;

const { admin } = await consoleForFile({ limits: { tableCells: 16_000 } });

const profile = (address: string, settings = {}) =>
  admin.addAgent({ address, secrets: { readCommunity: 'public' }, timeoutMs: 60_000, ...settings });

async function serve(source: string | Objects, settings = {}, fault: Fault = noFault) {
  const objects = typeof source === 'string' ? parseSnmprec(Buffer.from(source, 'latin1')) : source;
  const device = closing(await startDevice(objects, fault));
  return { ...device, id: await profile(`127.0.0.1:${device.port}`, settings) };
}

/** Each section's rows with their figures as plain values, the figures' OIDs, and the problems. */
async function read(agentId: string, sections?: Section[]) {
  const { status, text } = await admin.post('/api/overviews', { agentId, sections });
  expect(status, text).toBe(200);
  const events: OverviewEvent[] = text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const oids: string[] = [];
  const rows = (section: Section) => {
    const all = events.flatMap((event): { key: string }[] =>
      event.kind === 'rows' && event.section === section ? event.rows : [],
    );
    const latest = JSON.stringify([...new Map(all.map((row) => [row.key, row])).values()]);
    return JSON.parse(latest, (_, value) => {
      if (!value?.oid) return value;
      oids.push(value.oid);
      return value.value;
    });
  };
  const ends = events.flatMap((event) => (event.kind === 'end' ? [event] : []));
  expect(ends.map(({ section }) => section).sort()).toEqual(
    [...(sections ?? FIRST_SECTIONS)].sort(),
  );
  const problems = Object.fromEntries(
    ends.flatMap(({ section, problem }) => (problem ? [[section, problem.code]] : [])),
  );
  return { rows, oids, problems };
}

test("a device's oddities are read as it meant them", async () => {
  const { rows, problems } = await read((await serve(ODD, { charset: 'windows-1251' })).id);
  expect(problems).toEqual({});
  expect(rows('system')).toEqual([
    { key: '0', name: 'odd', description: 'one\ntwo', location: 'Москва', uptime: '1 d 1 h' },
  ]);
  expect(rows('interfaces')).toMatchObject([
    {
      name: 'e1',
      type: 'ethernetCsmacd',
      state: 'up',
      bitsPerSecond: 100e9,
      inOctets: { raw: '18446744073709551615' },
      outOctets: { type: 'Counter32', raw: '6' },
    },
    { name: 'second', state: 'disabled', isFaster: true },
  ]);
  expect(rows('addresses')).toMatchObject([
    { address: '192.0.2.1', prefixLength: 23, ifIndex: 1 },
    { address: '2001:db8::1', prefixLength: 64, ifIndex: 1 },
    { address: '2001:db8::2', prefixLength: 48, ifIndex: 2 },
  ]);
  expect(rows('storage')).toMatchObject([
    { kind: 'disk', sizeBytes: 12 * 2 ** 40, usedBytes: 2 ** 22 },
  ]);
  expect(rows('neighbours')).toMatchObject([
    { ifIndex: 2, chassis: '41:42:43:44:45:46', port: 'xe-0', address: '192.0.2.9' },
  ]);
  expect(rows('inventory')).toEqual([]);
});

test('SNMPv1 gives the same, with 32-bit counters, and text in no known set is marked', async () => {
  const { rows, problems } = await read((await serve(ODD, { version: '1' })).id);
  expect(problems).toEqual({});
  expect(rows('system')[0].location).toMatch(/^\ufffd+$/);
  expect(rows('interfaces')[0]).toMatchObject({
    name: 'e1',
    inOctets: { type: 'Counter32', raw: '5' },
  });
  expect(rows('addresses')).toHaveLength(3);
});

test('a section fails alone', async () => {
  const fault: Fault = (request, sound) =>
    request.varbinds.some(({ oid }) => formatOid(oid).startsWith(STORAGE))
      ? refusal(request, 'genErr', 1)
      : sound(request);
  const { rows, problems } = await read((await serve(ODD, {}, fault)).id);
  expect(problems).toEqual({ storage: 'error-status' });
  expect(rows('interfaces')).toHaveLength(2);
});

test('a device that does not answer is asked only for its system group', async () => {
  const device = await serve(ODD, { timeoutMs: 100, retries: 0 }, () => undefined);
  const { problems } = await read(device.id);
  expect(Object.values(problems)).toEqual(FIRST_SECTIONS.map(() => 'timeout'));
  const asked = device.requests.flatMap(({ varbinds }) =>
    varbinds.map(({ oid }) => formatOid(oid)),
  );
  expect(asked.filter((oid) => !oid.startsWith('1.3.6.1.2.1.1.'))).toEqual([]);
});

test('rows that are out of order are all read', async () => {
  const hosts = [1, 9, 5];
  const lines = hosts.map((host) => `1.3.6.1.2.1.4.20.1.2.10.0.0.${host}|2|1\n`);
  const objects = listedObjects(lines.flatMap((line) => parseSnmprec(Buffer.from(line))));
  const { rows, problems } = await read((await serve(objects)).id, ['addresses']);
  expect(problems).toEqual({});
  expect(
    rows('addresses')
      .map(({ key }: { key: string }) => key)
      .sort(),
  ).toEqual(hosts.sort().map((host) => `10.0.0.${host} 1`));
});

test('a section past the limit on cells ends, and keeps its rows', async () => {
  const lines = Array.from({ length: 1100 }, (_, at) => `${IF}.2.${at + 1}|4|p${at}\n`);
  const { rows, problems } = await read((await serve(lines.join(''))).id, ['interfaces']);
  expect(problems).toEqual({ interfaces: 'table-too-large' });
  expect(rows('interfaces')).toHaveLength(1000);
});

test('a section that does not exist is refused', async () => {
  const { body } = await admin.post('/api/overviews', { agentId: 'demo', sections: ['fans'] });
  expect(body.error.code).toBe('invalid-input');
});

test("Net-SNMP's agent describes its host", async () => {
  const snmpd = closing(await startSnmpd());
  const { rows, problems } = await read(await profile(`127.0.0.1:${snmpd.port}`));
  expect(problems).toEqual({});
  expect(rows('system')).toMatchObject([{ name: SNMPD.sysName, location: SNMPD.sysLocation }]);
  expect(rows('interfaces')).toContainEqual(
    expect.objectContaining({ name: 'lo', type: 'softwareLoopback', state: 'up' }),
  );
  expect(rows('addresses')).toContainEqual(
    expect.objectContaining({ address: '127.0.0.1', prefixLength: 8 }),
  );
  expect(rows('storage')).toContainEqual(
    expect.objectContaining({ name: 'Physical memory', kind: 'memory' }),
  );
});

describe.skipIf(!hasCorpus)('recordings', () => {
  test.each([
    ['cisco-c3750', { interfaces: 19, addresses: 2, storage: 3, processors: 1, inventory: 35 }],
    ['slackware', { interfaces: 2, addresses: 4, storage: 8, processors: 2, inventory: 0 }],
    ['XP', { interfaces: 3, addresses: 3, storage: 5, processors: 1, inventory: 0 }],
    ['apc-8641', { interfaces: 2, addresses: 2, storage: 0, processors: 0, inventory: 0 }],
  ])('the overview of %s says what its lines say', async (name, counts) => {
    const file = gunzipSync(readFileSync(corpusPath('recordings', `${name}.snmprec.gz`))).toString(
      'latin1',
    );
    // Split here, and not by the product's reader.
    const lines = new Map(
      [...file.matchAll(/^([\d.]+)\|(\w+)\|(.*)$/gm)].map(([, oid, tag, value]) => [
        oid!,
        tag === '4x' ? Buffer.from(value!, 'hex').toString().replace(/\0$/, '') : value!,
      ]),
    );
    const text = (oid: string) => lines.get(oid)?.trim() || undefined;
    const { rows, oids, problems } = await read((await serve(file)).id);
    expect(problems).toEqual({});
    for (const [section, count] of Object.entries(counts)) {
      expect(rows(section as Section), section).toHaveLength(count);
    }
    expect(rows('system')[0].name).toBe(text('1.3.6.1.2.1.1.5.0'));
    for (const { key, ...port } of rows('interfaces')) {
      const [column, extra] = [IF, IF_X].map(
        (entry) => (at: number) => text(`${entry}.${at}.${key}`),
      );
      expect(port.name).toBe(extra!(1) ?? column!(2));
      expect(port.state === 'up').toBe(column!(8) === '1');
      expect(port.bitsPerSecond ?? 0).toBe(
        column!(5) === '4294967295' ? Number(extra!(15)) * 1e6 : Number(column!(5)),
      );
      expect([port.inOctets?.raw, port.outOctets?.raw, port.inErrors?.raw]).toEqual([
        extra!(6) ?? column!(10),
        extra!(10) ?? column!(16),
        column!(14),
      ]);
    }
    for (const { key, sizeBytes, usedBytes } of name.startsWith('cisco') ? [] : rows('storage')) {
      const [unit, size, used] = [4, 5, 6].map((at) => Number(text(`${STORAGE}.${at}.${key}`)));
      expect([sizeBytes, usedBytes]).toEqual([unit! * size!, unit! * used!]);
    }
    for (const { key, serial } of rows('inventory')) {
      expect(serial).toBe(text(`1.3.6.1.2.1.47.1.1.1.1.11.${key}`));
    }
    expect(oids.filter((oid) => !lines.has(oid))).toEqual([]);
  });
});
