import type { Value, Varbind } from '@/lib/value';
import type { SystemOptions } from '@/server/agent/mibs/system';
import { loadMib } from '@/server/mib/load';
import { resolveName } from '@/server/mib/names';
import type { Mib } from '@/server/mib/tree';
import { encodeCommunityMessage } from '@/server/snmp/message/message';
import type { Pdu, TrapV1Pdu } from '@/server/snmp/message/pdu';

export const MIB_FOLDER = 'test/fixtures/mibs';

export const loadSeedMib = (): Mib => loadMib({ directories: [MIB_FOLDER], modules: 'ALL' });

export const SYSTEM_OPTIONS: SystemOptions = {
  description: 'Kiln',
  objectId: [0, 0],
  contact: '',
  name: 'kiln',
  location: '',
  services: 72,
};

const VALUES: Value[] = [
  { type: 'Integer', value: -2 },
  { type: 'OctetString', value: Buffer.from('say "a"\nb') },
  { type: 'OctetString', value: Buffer.from('07e8021d0d0509002b0100', 'hex') },
  { type: 'OctetString', value: Buffer.alloc(20, 0xc0) },
  { type: 'ObjectIdentifier', value: [1, 3, 6, 1, 4, 1, 32473, 1] },
  { type: 'IpAddress', value: Buffer.of(192, 0, 2, 1) },
  { type: 'Counter32', value: 2 ** 32 - 1 },
  { type: 'Gauge32', value: 1234 },
  { type: 'TimeTicks', value: 8_640_123 },
  { type: 'Counter64', value: 2n ** 63n },
  { type: 'Opaque', value: Buffer.of(1, 2, 3) },
  { type: 'OpaqueFloat', value: 0.5 },
  { type: 'OpaqueDouble', value: Math.PI },
  { type: 'OpaqueInteger64', value: -5n },
  { type: 'Null' },
  { type: 'noSuchInstance' },
];

/** Every type of value, under the system group. */
export const VARBINDS: Varbind[] = VALUES.map((value, at) => ({
  oid: [1, 3, 6, 1, 2, 1, 1, 1 + (at % 9), 0],
  value,
}));

const INSTANCES = [
  'shelfPots.2."ann"."top"',
  'probeReading.1."192.0.2.1".0:1a:2b:41:42:43',
  'probeReading.4."fe80::1%3"',
  'watchCount.192.0.2.1.3.1.3.6.500',
  'ifPhysAddress.1',
  'ifOperStatus.1',
];

/** Groups of varbinds that meet the fixture MIBs' hints, enumerations and indexes. */
export function namedVarbinds(mib: Mib): Varbind[][] {
  const scalars = mib.names.get('kilnState')!.children.map(({ oid }) => [...oid, 0]);
  const oids = [...scalars, ...INSTANCES.map((name) => resolveName(mib, name))];
  return oids.map((oid, at) =>
    [...VALUES.slice(0, 3), VALUES[at % VALUES.length]!].map((value) => ({ oid, value })),
  );
}

export function pduOf(type: Pdu['type'], varbinds: Varbind[]): Pdu {
  const errorIndex = type === 'GetBulkRequest' ? 5 : 0;
  return { type, requestId: 77, errorStatus: 0, errorIndex, varbinds };
}

export const NOTIFIED: Varbind[] = [
  { oid: [1, 3, 6, 1, 2, 1, 1, 3, 0], value: { type: 'TimeTicks', value: 5 } },
  {
    oid: [1, 3, 6, 1, 6, 3, 1, 1, 4, 1, 0],
    value: { type: 'ObjectIdentifier', value: [1, 3, 6, 1, 6, 3, 1, 1, 5, 1] },
  },
];

export const PDUS: Pdu[] = [
  pduOf('GetRequest', VARBINDS.slice(0, 3)),
  pduOf('GetNextRequest', VARBINDS.slice(7, 9)),
  pduOf('GetBulkRequest', VARBINDS.slice(0, 2)),
  pduOf('SetRequest', [{ oid: [1, 3, 6, 1, 2, 1, 1, 6, 0], value: VALUES[1]! }]),
  pduOf('Response', VARBINDS),
  pduOf('InformRequest', NOTIFIED),
  pduOf('Trap', NOTIFIED),
];

const TRAP_V1: TrapV1Pdu = {
  type: 'TrapV1',
  enterprise: [1, 3, 6, 1, 4, 1, 32473],
  agentAddress: Buffer.of(192, 0, 2, 1),
  genericTrap: 6,
  specificTrap: 1,
  timeStamp: 5,
  varbinds: VARBINDS.slice(0, 2),
};

export function communityMessage(pdu: Pdu | TrapV1Pdu, version: '1' | '2c' = '2c'): Buffer {
  return encodeCommunityMessage({ version, community: Buffer.from('public'), pdu });
}

export const COMMUNITY_MESSAGES: Buffer[] = [
  ...PDUS.map((pdu) => communityMessage(pdu)),
  ...[...PDUS.slice(0, 4), TRAP_V1].map((pdu) => communityMessage(pdu, '1')),
];
