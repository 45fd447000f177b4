import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import type { Value } from '@/lib/value';
import { loadMib } from '@/server/mib/load';
import { resolveName } from '@/server/mib/names';
import { baseDirectory } from '@/server/mib/sources/base';
import { findTable, Layouts } from './layout';
import { knownColumns, planRead, type ReadPlan } from './plan';
import { RowWriter } from './rows';

const object = (name: string, syntax: string, place: string, more = '') => `
${name} OBJECT-TYPE SYNTAX ${syntax} ACCESS read-only STATUS mandatory ${more} ::= { ${place} }`;
const table = (stem: string, arc: number, index: string) =>
  object(`${stem}Table`, 'SEQUENCE OF Entry', `pool ${arc}`) +
  object(`${stem}Entry`, 'Entry', `${stem}Table 1`, `INDEX { ${index} }`);

const folder = mkdtempSync(join(tmpdir(), 'mibdeck-layout-'));
afterAll(() => rmSync(folder, { recursive: true }));
writeFileSync(
  join(folder, 'POOL-MIB'),
  `POOL-MIB DEFINITIONS ::= BEGIN
IMPORTS enterprises, TimeTicks FROM RFC1155-SMI OBJECT-TYPE FROM RFC-1212
  TestAndIncr FROM SNMPv2-TC;
InetAddressType ::= INTEGER
InetAddress ::= OCTET STRING
pool OBJECT IDENTIFIER ::= { enterprises 32473 }
Entry ::= SEQUENCE { poolPeerKind InetAddressType }
${object('poolPeerSpinLock', 'TestAndIncr', 'pool 1')}
${table('poolPeerAddr', 2, 'poolPeerKind')}
${object('poolPeerKind', 'InetAddressType', 'poolPeerAddrEntry 1')}
${object('poolPeerNear', 'InetAddress', 'poolPeerAddrEntry 2')}
${object('poolPeerFarKind', 'InetAddressType', 'poolPeerAddrEntry 3')}
${object('poolPeerFar', 'InetAddress', 'poolPeerAddrEntry 4')}
${object('poolPeerIfIndex', 'INTEGER', 'poolPeerAddrEntry 5')}
${object('poolLoadChangeTimeSince', 'TimeTicks', 'pool 5')}
${object('poolLogLastChange', 'TimeTicks', 'pool 6')}
${table('poolLoad', 3, 'poolPeerKind')}
${object('poolLoad', 'INTEGER', 'poolLoadEntry 1')}
${table('poolLog', 4, 'poolPeerKind, poolLogNumber')}
${object('poolLogNumber', 'INTEGER', 'poolLogEntry 1')}
END`,
);
const mib = loadMib({ directories: [folder, baseDirectory()], modules: ['POOL-MIB'] });
const layout = (name: string) => new Layouts(mib).describe(resolveName(mib, name));

test('SMIv1 tables join when they have the very same index', () => {
  expect(layout('poolPeerAddrTable').joinable).toMatchObject([{ name: 'poolLoadTable' }]);
  expect(layout('poolLoadTable').joinable).toMatchObject([{ name: 'poolPeerAddrTable' }]);
  expect(layout('poolLogTable').joinable).toEqual([]);
});

test('a lock is suggested for the tables that share its name', () => {
  expect(layout('poolPeerAddrTable').lock?.name).toBe('poolPeerSpinLock');
  expect(layout('poolLogTable').lock).toBeUndefined();
});

test('a last change is suggested, but never a running clock', () => {
  expect(layout('poolLogTable').lastChange?.name).toBe('poolLogLastChange');
  expect(layout('poolLoadTable').lastChange).toBeUndefined();
});

test('an address takes the type before it, and an ifIndex is known by its name', () => {
  const columns = ['poolPeerNear', 'poolPeerFarKind', 'poolPeerFar', 'poolPeerIfIndex'];
  const plan = planRead(mib, { oid: 'poolPeerAddrTable', columns, tries: 1 });
  const roots = knownColumns(plan);
  const word: Value = { type: 'OctetString', value: Buffer.from('mail') };
  const names = new Map([['3', { oid: [1, 3], value: word }]]);
  const shown = (near: number, far: number) => {
    const values: Value[] = [
      word,
      { type: 'Integer', value: far },
      word,
      { type: 'Integer', value: 3 },
    ];
    const cells = values.map((value, at) => ({ oid: [...roots[at]!, near], value }));
    return new RowWriter(plan, roots, {}, () => {}).write({ index: [near], cells }, names).cells;
  };
  const [ipv4, dns] = [{ value: '109.97.105.108' }, { value: 'mail' }];
  expect(shown(1, 16)).toMatchObject([ipv4, {}, dns, { interface: 'mail' }]);
  expect(shown(16, 1)).toMatchObject([dns, {}, ipv4, {}]);
});

test('a hidden address type is fetched, and words the address beside it', () => {
  const oid = (name: string) => resolveName(mib, name);
  const plan = { mib, table: findTable(mib, oid('poolPeerAddrTable')) } as ReadPlan;
  const shown = [oid('poolPeerNear'), oid('poolPeerFar')];
  const writer = new RowWriter(plan, shown, {}, () => undefined);
  expect(writer.fetched).toEqual([...shown, oid('poolPeerFarKind')]);

  const far = (type: number) => {
    const address: Value = { type: 'OctetString', value: Buffer.from('host') };
    const values: Value[] = [address, address, { type: 'Integer', value: type }];
    const cells = values.map((value, at) => ({ oid: [...writer.fetched[at]!, 1], value }));
    return writer.write({ index: [1], cells }, new Map()).cells.slice(1);
  };
  expect(far(1)).toMatchObject([{ value: '104.111.115.116' }]);
  expect(far(16)).toMatchObject([{ value: 'host' }]);
});
