import { describe, expect, test } from 'vitest';
import { foundSchema } from '@/lib/api/find';
import type { Value, Varbind } from '@/lib/value';
import { baseDirectory } from '@/server/mib/sources/base';
import { closingAfterAll } from '@/test/closing';
import { runCommand } from '@/test/commands';
import { consoleForFile } from '@/test/open-console';
import { parseSnmprec } from '@/test/recordings';
import { startReplay } from '@/test/replay';
import { IF_DESCR } from '@/test/scripted-agent';
import { text } from '@/test/snmp';

const PORTS = 1300;
const ODD_VALUES: Value[] = [
  ...['=1+1', '+1', '-1+1', '@SUM(A1)', ' =1+1', 'a;=1+1', 'say "é", twice'].map(text),
  { type: 'Integer', value: -5 },
  { type: 'Counter64', value: 2n ** 64n - 1n },
  { type: 'OctetString', value: Buffer.of(0, 0xff, 10) },
];
const varbinds: Varbind[] = [
  ...Array.from({ length: PORTS }, (_, at) => ({
    oid: [...IF_DESCR, at + 1],
    value: text(`Port ${at + 1}`),
  })),
  ...ODD_VALUES.map((value, at) => ({ oid: [1, 3, 6, 1, 2, 1, 9999, at], value })),
];

const { server, admin } = await consoleForFile();
const beyond = { oid: [1, 3, 6, 1, 4, 1], value: text('beyond') };
const device = closingAfterAll(await startReplay([...varbinds, beyond]));
const agentId = await admin.addAgent({
  name: '../Zürich "core"; 交換機',
  address: `127.0.0.1:${device.port}`,
  secrets: { readCommunity: 'public' },
});
const run = await admin.run({ agentId, operation: 'walk', oids: ['mib-2'] });

describe('find', () => {
  test.each([
    ['text=port+777', ['Port 777', 776, 1]],
    ['text=99&from=0', ['Port 99', 98, 1]],
    ['text=port+99&from=98', ['Port 99', 98, 1]],
    ['text=port+99&from=99', ['Port 199', 198, 2]],
    ['text=port+99&from=1299', ['Port 99', 98, 1]],
    ['text=port+99&from=197&direction=backward', ['Port 99', 98, 1]],
    ['text=port+99&from=198&direction=backward', ['Port 199', 198, 2]],
    ['text=PORT+299&from=-1&direction=backward', ['Port 1299', 1298, 2]],
    ['text=299&filter=port+99&from=299', ['Port 1299', 21, 2]],
    ['text=nowhere', undefined],
    ['text=sum&filter=port', undefined],
  ])('%s gives %j', async (query, expected) => {
    const { match } = foundSchema.parse(
      (await admin.get(`/api/runs/${run.id}/find?${query}`)).body,
    );
    expect(match && [match.row.value, match.offset, match.number]).toEqual(expected);
  });

  test('needs something to find', async () => {
    expect((await admin.get(`/api/runs/${run.id}/find?text=+`)).status).toBe(400);
  });
});

describe('export', () => {
  async function download(query: string) {
    const url = `${server.url}/api/runs/${run.id}/export?${query}`;
    const response = await fetch(url, { headers: { Cookie: admin.cookie } });
    return { headers: response.headers, bytes: Buffer.from(await response.arrayBuffer()) };
  }

  test.each([
    ['snmpwalk', []],
    ['snmpwalk-numeric', ['-On']],
  ])('%s is what snmpwalk prints', async (format, options) => {
    const mibs = ['-M', baseDirectory(), '-m', 'SNMPv2-MIB:IF-MIB'];
    const target = ['-v2c', '-cpublic', '-t60', `127.0.0.1:${device.port}`, '.1.3.6.1.2.1'];
    const { stdout } = await runCommand('snmpwalk', [...mibs, ...options, ...target]);
    expect(stdout).toContain('Port 1300');
    expect((await download(`format=${format}`)).bytes.toString('latin1')).toBe(stdout);
  });

  test('.snmprec reads back as the device has it', async () => {
    expect(parseSnmprec((await download('format=snmprec')).bytes)).toEqual(varbinds);
  });

  test.each([
    ['', varbinds.length],
    ['port+299', 2],
    ['nowhere', 0],
  ])('JSON with the filter "%s" has the rows that the API pages', async (filter, count) => {
    const file = JSON.parse((await download(`format=json&filter=${filter}`)).bytes.toString());
    const { rows } = (await admin.get(`/api/runs/${run.id}/rows?limit=1000&filter=${filter}`)).body;
    expect([file.run.id, file.rows.length]).toEqual([run.id, count]);
    expect(file.rows.slice(0, 1000)).toEqual(rows);
  });

  test('CSV has a line a row, and no cell that is a formula', async () => {
    const lines = (await download('format=csv')).bytes.toString().split('\r\n');
    expect(lines.slice(0, 2)).toEqual([
      '\ufeffoid,module,name,index,type,value,raw',
      '1.3.6.1.2.1.2.2.1.2.1,IF-MIB,ifDescr,1,OctetString,Port 1,50 6f 72 74 20 31',
    ]);
    const values = lines.slice(PORTS + 1, -1).map((line) => line.split(',').slice(5, -1).join());
    expect(values).toEqual([
      "'=1+1",
      "'+1",
      "'-1+1",
      "'@SUM(A1)",
      " '=1+1",
      `"a;'=1+1"`,
      '"say ""é"", twice"',
      '-5',
      '18446744073709551615',
      '00 ff 0a',
    ]);
  });

  test("the file's name is safe, whatever the agent's", async () => {
    const { headers } = await download('format=csv');
    expect(headers.get('Content-Disposition')).toMatch(
      /^attachment; filename="Zurich-core_mib-2_\d{8}T\d{6}Z\.csv"$/,
    );
  });

  test('an unknown run or format is refused before any of the file', async () => {
    expect((await admin.get('/api/runs/gone/export?format=csv')).status).toBe(404);
    expect((await admin.get(`/api/runs/${run.id}/export?format=xls`)).status).toBe(400);
  });
});
