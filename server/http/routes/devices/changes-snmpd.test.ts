import { beforeAll, describe, expect, test } from 'vitest';
import { closingAfterAll } from '@/test/closing';
import { runCommand } from '@/test/commands';
import { consoleForFile } from '@/test/open-console';
import { SNMPD, startSnmpd } from '@/test/snmpd';
import { NOTIFY_ENTRY, WRITABLE_MIB } from '@/test/writable-device';

const { admin } = await consoleForFile();
const snmpd = closingAfterAll(await startSnmpd());
await admin.importMibs({ 'WRITABLE-MIB': WRITABLE_MIB });

const CONTACT = '1.3.6.1.2.1.1.4.0';
const SERIAL = '1.3.6.1.6.3.12.1.1.0';
const { readCommunity, writeCommunity, authProtocol, privProtocol } = SNMPD;
const { authPassphrase, privPassphrase } = SNMPD;
const V3 = { securityName: SNMPD.user, securityLevel: 'authPriv', authProtocol, privProtocol };

async function snmpget(oid: string) {
  const options = ['-v2c', '-c', readCommunity, '-t', '60', '-m', '', '-Oqv', snmpd.address, oid];
  return (await runCommand('snmpget', options)).stdout.trim();
}

describe.each([
  { version: '1', secrets: { readCommunity, writeCommunity } },
  { version: '2c', secrets: { readCommunity, writeCommunity } },
  { version: '3', ...V3, secrets: { authPassphrase, privPassphrase } },
])('SNMPv$version', (profile) => {
  let agentId: string;
  beforeAll(async () => {
    agentId = await admin.addAgent({ address: snmpd.address, ...profile });
  });
  const post = async (path: string, body: object) =>
    (await admin.post(`/api/${path}`, { agentId, ...body })).body;

  test('a scalar is loaded, reviewed, set and reverted', async () => {
    const old = await snmpget(CONTACT);
    const { values } = await post('values', { oids: ['sysContact', 'sysContact.7'] });
    expect(values[0]).toMatchObject({
      name: 'sysContact.0',
      editable: { input: old.slice(1, -1) },
    });
    expect(values[1].editable).toBeUndefined();

    const changes = [{ oid: 'sysContact', input: 'night desk' }];
    const review = await post('changes/review', { changes });
    expect(review.changes).toMatchObject([{ oid: CONTACT, wanted: { value: 'night desk' } }]);
    expect(await snmpget(CONTACT)).toBe(old);

    const result = await post('changes', { changes });
    expect(result).toMatchObject({ outcome: 'applied', changes: [{ holds: true }] });
    expect(await snmpget(CONTACT)).toBe('"night desk"');
    await post('changes', { changes: result.revert });
    expect(await snmpget(CONTACT)).toBe(old);
  });

  test('a refusal names its change, past the lock, and nothing is set', async () => {
    const old = await snmpget(CONTACT);
    const changes = ['sysContact', 'sysName'].map((oid) => ({ oid, input: 'x' }));
    const result = await post('changes', { changes, lock: 'snmpTargetSpinLock' });
    expect(result).toMatchObject({ outcome: 'refused', failed: 1, revert: [] });
    expect(result.problem.message).toMatch(/(notWritable|noSuchName) at sysName\.0/);
    expect(await snmpget(CONTACT)).toBe(old);
  });

  test('a TestAndIncr locks a SET, holds as its next value, and is stale after', async () => {
    const serial = Number(await snmpget(SERIAL));
    const locked = { changes: [{ oid: 'snmpEnableAuthenTraps', input: 'enabled' }], lock: SERIAL };
    expect((await post('changes', locked)).outcome).toBe('applied');
    expect(await snmpget(SERIAL)).toBe(`${serial + 1}`);

    const changes = [{ oid: SERIAL, input: `${serial + 1}` }];
    expect(await post('changes', { changes })).toMatchObject({
      changes: [{ holds: true }],
      revert: [],
    });
    expect((await post('changes', { changes })).problem.code).toBe('lock-taken');
  });

  test('a row with an IMPLIED index is created once, and deleted', async () => {
    const oid = 'snmpNotifyTable';
    const instance = `118.${profile.version.charCodeAt(0)}`;
    const index = [{ input: `v${profile.version[0]}` }];
    const cells = [
      { column: 'snmpNotifyTag', input: 'noc' },
      { column: 'snmpNotifyType', input: 'inform' },
    ];
    expect(await post('tables/rows', { oid, index, cells })).toEqual({
      outcome: 'applied',
      instance,
      steps: [{ step: 'createAndGo', outcome: 'applied' }],
      leftBehind: false,
    });
    expect(await snmpget(`${NOTIFY_ENTRY}.3.${instance}`)).toBe('2');
    const { values } = await post('values', { oids: [`snmpNotifyTag.${instance}`] });
    expect(values[0].name).toMatch(/^snmpNotifyTag\.['"]v\d['"]$/);

    const again = await post('tables/rows', { oid, index });
    expect(again).toMatchObject({
      outcome: 'not-sent',
      problem: { code: 'row-exists' },
      steps: [],
    });
    expect(await snmpget(`${NOTIFY_ENTRY}.5.${instance}`)).toBe('1');

    expect((await post('tables/rows/delete', { oid, instance })).outcome).toBe('applied');
    expect(await snmpget(`${NOTIFY_ENTRY}.5.${instance}`)).toMatch(/^No Such/);
  });

  test('a refused cell is named, and no row is left', async () => {
    const cells = [{ column: 'snmpNotifyType', input: '9' }];
    const row = { oid: 'snmpNotifyTable', index: [{ input: 'b' }], cells, checks: false };
    expect(await post('tables/rows', row)).toMatchObject({
      outcome: 'refused',
      failedColumn: `${NOTIFY_ENTRY}.3`,
      leftBehind: false,
    });
    expect(await snmpget(`${NOTIFY_ENTRY}.5.98`)).toMatch(/^No Such/);
  });
});

test.each([
  [{ version: '1', secrets: { readCommunity } }, 'hint', 'only a read community'],
  [{ version: '2c', secrets: { readCommunity } }, 'hint', 'only a read community'],
  [
    { version: '3', ...V3, securityName: 'nobody', secrets: { authPassphrase, privPassphrase } },
    'code',
    'unknown-user',
  ],
])(
  'credentials that may not write are refused, with the reason: %#',
  async (profile, part, words) => {
    const agentId = await admin.addAgent({ address: snmpd.address, ...profile });
    const changes = [{ oid: CONTACT, input: 'x' }];
    const { body } = await admin.post('/api/changes', { agentId, changes });
    expect(body.outcome).toBe('refused');
    expect(body.problem[part]).toContain(words);
  },
);
