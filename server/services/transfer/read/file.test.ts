import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { CSV_OPTIONS, csvCell } from '@/lib/csv';
import { LIMITS } from '@/lib/limits';
import { seal } from '../sealed';
import { readValues } from '../values';
import { readAgentFile } from './file';

const read = (file: string | Buffer, passphrase?: string) =>
  readAgentFile(Buffer.from(file), passphrase);
const valuesOf = async (file: string | Buffer) =>
  (await read(file)).agents.map(({ fields }) => readValues(fields));

const CLEAN = 'name,address,version,community,gentle\nKöln €,192.0.2.1:1161,2c,s3cret,true\n';

test.each<[string, string | Buffer]>([
  ['clean', CLEAN],
  ['semicolons and CRLF', CLEAN.replaceAll(',', ';').replaceAll('\n', '\r\n')],
  ['CR alone', CLEAN.replaceAll('\n', '\r')],
  ['CR CR LF', CLEAN.replaceAll('\n', '\r\r\n')],
  ['sep=', `\ufeffsep=;\n${CLEAN.replaceAll(',', ';')}`],
  ['UTF-16 with tabs', iconv.encode(CLEAN.replaceAll(',', '\t'), 'utf-16le', { addBOM: true })],
  ['UTF-16 without a mark', iconv.encode(CLEAN, 'utf-16be')],
  ['Windows-1252', iconv.encode(CLEAN, 'windows-1252')],
  ['a title and empty rows', `Devices,,\n\n${CLEAN.replaceAll('\n', ',,\n,,,\n')}`],
  [
    'synonyms',
    'SNMP Community, IP Address ,Port,Device Name,snmp_version,GENTLE\ns3cret,192.0.2.1,"1,161",Köln €,v2c,YES',
  ],
  [
    'JSON',
    '[{"Name":"Köln €","host":"192.0.2.1","port":1161,"version":2,"gentle":1,"secrets":{"readCommunity":"s3cret"}}]',
  ],
])('%s reads the same', async (_, file) => {
  expect(await valuesOf(file)).toEqual([
    {
      name: 'Köln €',
      address: '192.0.2.1:1161',
      version: '2c',
      readCommunity: 's3cret',
      gentle: true,
    },
  ]);
});

test('rows know the line that they begin on, and unknown columns are named', async () => {
  const csv = await read(
    'Title\r\nhost,notes,Rack,\r\na,"one\r\ntwo"\r\n\r\nb,,4,x\r\nc,,,,slipped\r\n',
  );
  expect(csv.agents.map(({ line }) => line)).toEqual([3, 6, 7]);
  expect(csv.unknownColumns).toEqual(['Rack', 'column 4']);
  expect(csv.agents[2]).toMatchObject({ fields: {}, fault: expect.stringContaining('more cells') });
  const json = await read('{"x":[1,\n2],"agents":[\n{"tags":["[\\"",\n"b"]},\n\n7,{"rack":1}]}');
  expect(json.agents.map(({ line }) => line)).toEqual([3, 6, 6]);
  expect(json.unknownColumns).toEqual(['rack']);
});

test.each([
  ['host,port\n2001:db8::1,1161', { name: '2001:db8::1', address: '[2001:db8::1]:1161' }],
  ['ip,protocol\ns3cret@sw,TCP', { name: 'sw', address: 'tcp:s3cret@sw' }],
  [
    'hostname,ip,timeout\nsw,192.0.2.1,"1,5"',
    { name: 'sw', address: '192.0.2.1', timeoutMs: 1500 },
  ],
  ['ip,remarks,notes,timeout ms\nsw,other,ours,1.5E+03', { notes: 'ours', timeoutMs: 1500 }],
  ['ip,timeout,read only\nsw,800,x', { timeoutMs: 800, writePolicy: 'read-only' }],
])('parts are joined in %j', async (file, fields) => {
  expect(await valuesOf(file)).toMatchObject([fields]);
});

test.each([
  ['PK\x03\x04rest', 'agent-file-is-workbook'],
  ['\x7fELF\0\0\0', 'agent-file-not-text'],
  [
    Buffer.concat([Buffer.from('ip,notes\na,Köln\nb,'), Buffer.of(0xe9)]),
    'agent-file-mixed-encoding',
  ],
  ['name,address\n', 'agent-file-empty'],
  ['sw,192.0.2.1,s3cret', 'agent-file-no-header'],
  ['ip,IP\na,b', 'agent-file-column-twice'],
  ['ip,community\na,"s3cret', 'agent-file-bad-quote'],
  ['[{"community": s3cret}]', 'agent-file-bad-json'],
  ['[{"community": "s3cret\\', 'agent-file-bad-json'],
  // It is not valid either, which shows that its rows are counted before it is parsed.
  [`{"agents":[${'{},'.repeat(LIMITS.agentFileRows + 1)}`, 'too-many-agent-rows'],
  ['{"a":1}', 'agent-file-no-list'],
  [`ip\n${'a\n'.repeat(LIMITS.agentFileRows + 1)}`, 'too-many-agent-rows'],
])('bad file %# is refused without being quoted', async (file, code) => {
  const error = await read(file).catch((thrown) => thrown);
  expect(error.code).toBe(code);
  expect(error.message).not.toContain('s3cret');
});

test("an export's formula guard is undone", async () => {
  const note = fc.string({ unit: fc.constantFrom(...'=+-@;," a1\n') }).map((text) => text.trim());
  await fc.assert(
    fc.asyncProperty(note, async (notes) => {
      const file = stringify(
        [
          ['ip', 'notes'],
          ['sw', csvCell(notes)],
        ],
        CSV_OPTIONS,
      );
      expect((await read(file)).agents[0]!.fields.notes ?? '').toBe(notes);
    }),
  );
});

test('a sealed file needs its pass phrase, and cannot choose any cost', async () => {
  const sealed = await seal('[{"ip":"sw"}]', 'caf\u00e9 au lait');
  const open = (changes: object, passphrase?: string) =>
    read(JSON.stringify({ ...sealed, ...changes }), passphrase).catch(({ code }) => code);
  expect((await open({}, 'cafe\u0301 au lait')).agents).toHaveLength(1);
  expect(await open({})).toBe('passphrase-needed');
  expect(await open({}, 'another')).toBe('wrong-passphrase');
  expect(await open({ scrypt: { ...sealed.scrypt, N: 2 ** 24 } }, 'x')).toBe('bad-sealed-export');
  expect(await open({ tag: sealed.tag.slice(0, 8) }, 'x')).toBe('bad-sealed-export');
});
