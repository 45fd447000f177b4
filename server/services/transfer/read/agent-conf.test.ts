import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchDirectory } from '@/test/keeping';
import { readAgentFiles } from './file';

const read = (files: Record<string, string | Buffer>) =>
  readAgentFiles(Object.entries(files).map(([name, text]) => ({ name, bytes: Buffer.from(text) })));

const CONF = `outside="192.0.2.7"
listen on 127.0.0.1 snmpv1 snmpv2c snmpv3
listen on $outside port 1161 read snmpv2c
listen on tcp 2001:db8::7
read-only community reader
read-write community writer
system name edge-7
user ops authkey "phrase one" auth hmac-sha256 enckey "phrase two"
user weak authkey "phrase three"
trap handle default "/bin/false"
`;

test.each<[string, string | Buffer]>([
  ['snmpd.conf', CONF],
  ['edge.conf', Buffer.from(`\ufeff${CONF.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['saved.txt', `# A copy\n${CONF}`.replace(/\n$/, '')],
])('%s gives a profile for its communities and one for each user', async (name, text) => {
  const { agents, notices } = await read({ [name]: text });
  expect(agents.map(({ fields }) => fields)).toEqual([
    {
      name: 'edge-7',
      address: '192.0.2.7:1161',
      version: '2c',
      writePolicy: 'read-only',
      readCommunity: 'reader',
      writeCommunity: 'writer',
    },
    {
      name: 'edge-7 (ops)',
      address: 'tcp:2001:db8::7',
      version: '3',
      writePolicy: 'writable',
      securityName: 'ops',
      securityLevel: 'authPriv',
      authProtocol: 'SHA-256',
      authPassphrase: 'phrase one',
      privProtocol: 'AES',
      privPassphrase: 'phrase two',
    },
  ]);
  expect(notices).toEqual([
    expect.stringContaining('trap handle is never imported'),
    expect.stringContaining('lacks a key for the seclevel'),
  ]);
});

test("an include is taken from the chosen files, and never from the server's", async () => {
  const folder = scratchDirectory();
  writeFileSync(join(folder, 'users'), 'user local authkey 12345678 enckey 12345678\n');
  const { agents, notices } = await read({
    'gw.example.conf': `include "${folder}/users"\ninclude "/etc/snmpd.conf.local"\n`,
    'snmpd.conf.local': 'user chosen authkey 12345678 enckey 12345678\n',
  });
  expect(agents).toMatchObject([
    { fields: { name: 'gw.example (chosen)', address: 'gw.example' } },
  ]);
  expect(notices).toEqual([
    expect.stringContaining('line 1: The included file was not among those chosen'),
    expect.stringContaining('gw.example is a guess'),
  ]);
});

test.each([
  ['rocommunity public\n', "line 1: rocommunity is from Net-SNMP's"],
  ['listen on 192.0.2.1\nread-only community x\n', 'No address reads with snmpv1 or snmpv2c'],
  ['#'.repeat(1 << 21), 'over 1048576 bytes'],
])('a file that gives no profile says why (%#)', async (text, reason) => {
  await expect(read({ 'snmpd.conf': text })).rejects.toThrow(reason);
});

test('a CSV file that quotes a statement is still CSV', async () => {
  const { agents } = await read({
    'a.csv': 'name,address,notes\na,192.0.2.1,"has\nlisten on any"\n',
  });
  expect(agents).toMatchObject([{ fields: { name: 'a' } }]);
});
